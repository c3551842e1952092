//! The catalogues that are built in, from `locales`.

/// One file: the name of its area, and its text.
pub(super) type Area = (&'static str, &'static str);

macro_rules! areas {
    ($tag:literal: $($area:literal)+) => {
        [$(($area, include_str!(concat!("../../locales/", $tag, "/", $area, ".ftl")))),+]
    };
}

macro_rules! languages {
    ($($tag:literal),+) => {
        &[$((
            $tag,
            &areas!($tag: "common" "advice" "devices" "layout" "tables" "pdf" "plot" "page" "live"),
        )),+]
    };
}

/// Each language's tag and files. English comes first: the others are checked against it.
pub(super) static LANGUAGES: &[(&str, &[Area])] =
    languages!("en", "es", "pt-BR", "fr", "de", "zh-Hans");

pub(super) static COMMON_ENGLISH: &[Area] = &areas!("en": "common");
