//! BCP 47 tags, and the `Accept-Language` header.

/// Whether `tag` has the shape of a BCP 47 tag. `pt_BR`, as phones write it, passes too.
pub(crate) fn is_language_tag(tag: &str) -> bool {
    let mut subtags = tag.split(['-', '_']);
    let is_language =
        |it: &str| (2..=8).contains(&it.len()) && it.bytes().all(|byte| byte.is_ascii_alphabetic());
    subtags.next().is_some_and(is_language)
        && subtags.all(|it| {
            (1..=8).contains(&it.len()) && it.bytes().all(|byte| byte.is_ascii_alphanumeric())
        })
}

fn subtags(tag: &str) -> Vec<String> {
    let mut subtags: Vec<_> = (tag.trim().split(['-', '_']))
        .map(str::to_ascii_lowercase)
        .collect();
    // These regions imply the script, and browsers leave it out.
    if let [language, region, ..] = &subtags[..]
        && language == "zh"
        && ["tw", "hk", "mo"].contains(&region.as_str())
    {
        subtags.insert(1, "hant".to_owned());
    }
    subtags
}

/// The position of the tag among `offered` that serves `wanted` best, if any is of its language.
///
/// That is the one which shares most subtags, then the most general, then the first.
pub(super) fn closest<'a>(wanted: &str, offered: impl Iterator<Item = &'a str>) -> Option<usize> {
    let wanted = subtags(wanted);
    let ranks = offered.enumerate().filter_map(|(position, tag)| {
        let tag = subtags(tag);
        let shared = tag.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
        (shared > 0).then_some((std::cmp::Reverse(shared), tag.len(), position))
    });
    ranks.min().map(|(.., position)| position)
}

/// The tags of an `Accept-Language` header, the most wanted first, without those it refuses.
pub(super) fn preferences(header: &str) -> Vec<&str> {
    let weighed = header.split(',').filter_map(|range| {
        let (tag, parameter) = range.split_once(';').unwrap_or((range, "q=1"));
        let weight: f32 = parameter.split_once('=')?.1.trim().parse().ok()?;
        (weight > 0.0).then_some((tag.trim(), weight))
    });
    let mut weighed: Vec<_> = weighed.collect();
    weighed.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    weighed.into_iter().map(|(tag, _)| tag).collect()
}
