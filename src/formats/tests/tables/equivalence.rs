//! One table gives one recording, in any language, container and encoding.

use encoding_rs::Encoding;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::*;

/// The titles for the rate and the unit, a lead's label, and the language's legacy encodings.
const LANGUAGES: [&str; 16] = [
    "Sample rate|500 Hz;Unit|µV;Lead #;windows-1252 macintosh",
    "Abtastrate|500 Hz;Einheit|µV;Ableitung #;windows-1252",
    "Fréquence d'échantillonnage|500 Hz;Unité|µV;Dérivation #;windows-1252 macintosh",
    "Frecuencia de muestreo|500 Hz;Unidad|microvoltios;Derivación #;windows-1252",
    "Taxa de amostragem|500 Hz;Unidade|µV;Derivação #;windows-1252",
    "Częstotliwość próbkowania|500 Hz;Jednostka|µV;Odprowadzenie #;windows-1250",
    "Örnekleme hızı|500 Hz;Birim|µV;Derivasyon #;windows-1254",
    "Частота дискретизации|500 Гц;Единицы|мкВ;Отведение #;windows-1251 koi8-r ibm866",
    "Συχνότητα δειγματοληψίας|500 Hz;Μονάδα|μV;Απαγωγή #;windows-1253",
    "معدل أخذ العينات|500 هرتز;الوحدة|µV;المسرى #;windows-1256",
    "采样率|500 Hz;单位|微伏;#导联;gbk",
    "Sample rate|500 Hz;Name|Quill;#(μV);gbk shift_jis euc-kr",
    "取樣頻率|500 Hz;單位|μV;#導程;big5",
    "サンプリング周波数|500 Hz;単位|μV;#誘導;shift_jis euc-jp",
    "샘플링 주파수|500 Hz;단위|㎶;# 유도;euc-kr",
    "नमूना दर|500 हर्ट्ज़;इकाई|µV;लीड #;",
];

#[derive(Debug)]
struct Table {
    leads: Vec<Lead>,
    step_uv: Option<f64>,
    has_times: bool,
    has_summary: bool,
    lost: std::ops::Range<usize>,
    separator: &'static str,
    has_decimal_commas: bool,
}

fn tables() -> impl Strategy<Value = Table> {
    let leads = subsequence(Lead::ALL.to_vec(), 2..=12).prop_shuffle();
    let steps = prop::option::of(select(vec![0.5, 2.5, 5.0]));
    let lost = (30..120_usize, prop_oneof![Just(0), 11..50_usize]);
    (
        leads,
        steps,
        any::<[bool; 3]>(),
        lost,
        select(vec![",", ";", "\t"]),
    )
        .prop_map(
            |(leads, step_uv, [has_times, has_summary, commas], (start, count), separator)| Table {
                leads,
                step_uv,
                has_times,
                has_summary,
                lost: start..start + count,
                separator,
                has_decimal_commas: commas && separator != ",",
            },
        )
}

impl Table {
    /// With bars between the cells. A lost row has only those.
    fn rows(&self, [rate, unit, label, encodings]: [&str; 4]) -> Vec<String> {
        let has_numerals = encodings.contains("gbk") || encodings.contains("shift_jis");
        let name = |lead: Lead| match lead.index() {
            index @ ..3 if has_numerals => ["Ⅰ", "Ⅱ", "Ⅲ"][index],
            _ => lead.name(),
        };
        let row = |first: String, cell: &dyn Fn(Lead) -> String| {
            let cells = self.leads.iter().map(|&lead| cell(lead));
            let cells: Vec<_> = self
                .has_times
                .then_some(first)
                .into_iter()
                .chain(cells)
                .collect();
            cells.join("|")
        };
        let mut rows = vec![rate.to_owned(), unit.to_owned()];
        rows.extend(self.step_uv.map(|step| format!("Scale factor|{step}")));
        rows.push(row("t (s)".into(), &|lead| label.replace('#', name(lead))));
        rows.extend((0..SAMPLES).map(|index| match self.lost.contains(&index) {
            true => row(String::new(), &|_| String::new()),
            false => row((index as f64 / 500.0).to_string(), &|lead| {
                (f64::from(microvolts(lead, index)) / self.step_uv.unwrap_or(1.0)).to_string()
            }),
        }));
        rows.extend(
            self.has_summary
                .then(|| format!("Max{}", "|9".repeat(self.leads.len()))),
        );
        rows
    }

    fn text(&self, rows: &[String]) -> String {
        let mark = if self.has_decimal_commas { "," } else { "." };
        rows.join("\r\n")
            .replace('.', mark)
            .replace('|', self.separator)
    }

    /// Programs leave a row out of a workbook if it has no cells.
    fn workbook(rows: &[String]) -> Vec<u8> {
        let filled = (1..)
            .zip(rows)
            .filter(|(_, row)| !row.trim_matches('|').is_empty());
        let row = |(number, row): (usize, &String)| {
            let cells = sheet_rows(&row.replace('|', ","));
            cells.replacen("<row>", &format!(r#"<row r="{number}">"#), 1)
        };
        workbook(&[&filled.map(row).collect::<String>()])
    }

    fn is_read_as(&self, set: &LeadSet) -> bool {
        let is_right = |(lead, samples): &(Lead, Vec<f64>)| {
            let is_right = |(index, mv): (usize, &f64)| match self.lost.contains(&index) {
                true => mv.is_nan(),
                false => *mv == millivolts(*lead, index),
            };
            self.leads.contains(lead)
                && samples.len() == SAMPLES
                && samples.iter().enumerate().all(is_right)
        };
        set.sample_rate_hz == 500.0
            && set.leads.len() == self.leads.len()
            && set.leads.iter().all(is_right)
    }
}

#[test]
fn csv_xlsx_and_every_encoding_give_the_same_recording() {
    for (seed, language) in (0..).zip(LANGUAGES) {
        let language: [&str; 4] = language.split(';').collect::<Vec<_>>().try_into().unwrap();
        let mut runner = TestRunner::new(Config {
            cases: 6,
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..Config::default()
        });
        let outcome = runner.run(&tables(), |table| {
            let rows = table.rows(language);
            let text = table.text(&rows);
            let mut files = vec![
                ("xlsx", Table::workbook(&rows)),
                (
                    "UTF-16",
                    text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                ),
            ];
            for name in language[3].split_whitespace() {
                let (bytes, _, is_lossy) =
                    Encoding::for_label(name.as_bytes()).unwrap().encode(&text);
                prop_assert!(!is_lossy, "{name} cannot hold the table");
                files.push((name, bytes.into_owned()));
            }
            let plain = read(&text)?;
            prop_assert!(table.is_read_as(&plain), "UTF-8");
            for (name, bytes) in files {
                let set =
                    read(bytes).map_err(|error| TestCaseError::fail(format!("{name}: {error}")))?;
                prop_assert!(table.is_read_as(&set), "{name}");
                prop_assert_eq!(set.notes(), plain.notes(), "{}", name);
            }
            Ok(())
        });
        outcome.unwrap_or_else(|error| panic!("{}: {error}", language[0]));
    }
}
