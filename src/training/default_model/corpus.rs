//! The public recordings that the default model learns from.

use std::collections::BTreeMap;
use std::path::Path;

use crate::dsp::ANALYSIS_RATE_HZ;
use crate::dsp::resample::resample;
use crate::formats::{Hints, files};
use crate::recording::{Lead, Recording};
use crate::synth::Heart;
use crate::synth::faults::interference::scaled;
use crate::training::dataset::{LabelledFolder, fingerprint};
use crate::training::{TrainingError, progress};

const CHALLENGE: &str = "cinc2011";
const SYNTHETIC_HEARTS: u64 = 40;

/// Where a recording comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Origin {
    Challenge,
    PtbXl,
    /// PTB-XL with one of its publishers' noise flags, which may go either way.
    PtbXlFlagged,
    Chapman,
    Ludb,
    /// Windows of one or two leads from bedside monitors, many of them of ventricular rhythms.
    Monitor,
    /// Lead I from a handheld device. Those labelled noisy are unacceptable.
    Handheld,
    Synthetic,
    /// The user's own labelled folder.
    Own,
}

impl Origin {
    pub fn is_clinical(self) -> bool {
        self.is_clean_clinical() || self == Self::PtbXlFlagged
    }

    /// Whether these were read and diagnosed in a hospital, with nothing said against them.
    pub fn is_clean_clinical(self) -> bool {
        matches!(self, Self::PtbXl | Self::Chapman | Self::Ludb)
    }
}

/// One recording and what is known about it.
pub(crate) struct Source {
    pub name: String,
    pub origin: Origin,
    /// Shared by the recordings that must stay in one fold.
    pub group: u64,
    pub recording: Recording,
    pub acceptable: Option<bool>,
    /// In standard order.
    pub usable_leads: Option<[bool; 12]>,
    /// As the data set spells them.
    pub diagnoses: String,
    /// The marked QRS complexes, in samples.
    pub beats: Vec<usize>,
}

/// What a monitor's window shows, by its label.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rhythm {
    Fibrillation,
    Flutter,
    Tachycardia,
    Ordinary,
    /// Noise, asystole, or anything but fibrillation.
    Unknown,
}

impl Source {
    pub fn rhythm(&self) -> Rhythm {
        match self.diagnoses.as_str() {
            "VF" => Rhythm::Fibrillation,
            "VFL" => Rhythm::Flutter,
            "VT" => Rhythm::Tachycardia,
            "N" | "PM" => Rhythm::Ordinary,
            _ => Rhythm::Unknown,
        }
    }
}

/// Whether `data` holds the public sets, as opposed to being one labelled folder.
pub(crate) fn is_corpus(data: &Path) -> bool {
    data.join(CHALLENGE).is_dir()
}

/// Reads the public sets from their folders in `data`, and adds synthetic hearts, which are cleaner
/// and more regular than any real one.
pub(crate) fn load(data: &Path) -> Result<Vec<Source>, TrainingError> {
    let mut sources = challenge(&data.join(CHALLENGE))?;
    for (set, origin) in [
        ("ptbxl", Origin::PtbXl),
        ("chapman", Origin::Chapman),
        ("ludb", Origin::Ludb),
    ] {
        sources.extend(listed(&data.join(set), origin)?);
    }
    // Earlier releases asked for no more than the sets above.
    for (set, origin) in [
        ("vfdb", Origin::Monitor),
        ("cudb", Origin::Monitor),
        ("cinc2017", Origin::Handheld),
    ] {
        match data.join(set) {
            folder if folder.is_dir() => sources.extend(listed(&folder, origin)?),
            folder => eprintln!("warning: training without {}", folder.display()),
        }
    }
    sources.extend((0..SYNTHETIC_HEARTS).map(synthetic));
    Ok(sources)
}

/// The recordings of a labelled folder, with no labels for their leads.
pub(crate) fn labelled(
    folder: &LabelledFolder,
    origin: Origin,
) -> Result<Vec<Source>, TrainingError> {
    let examples = folder.map("Reading labelled recordings", Recording::clone)?;
    let sources = examples.into_iter().map(|example| Source {
        name: example.name,
        origin,
        group: example.fingerprint,
        recording: example.value,
        acceptable: Some(!example.unacceptable),
        usable_leads: None,
        diagnoses: String::new(),
        beats: Vec::new(),
    });
    Ok(sources.collect())
}

/// The signals of a WFDB record that need be no 12-lead ECG.
pub(super) struct Channels {
    /// In mV at the analysis rate.
    pub signals: Vec<Vec<f64>>,
    pub recorded_rate_hz: f64,
}

pub(super) fn channels(header: &Path) -> Result<Channels, TrainingError> {
    let decoded = files::decode(header, &Hints::default())
        .map_err(|error| TrainingError::at(header, error))?;
    let (Some(rate_hz), false) = (decoded.sample_rate_hz, decoded.channels.is_empty()) else {
        return Err(TrainingError::at(
            header,
            "it states no rate or holds no signal",
        ));
    };
    let signals = decoded.channels.iter().map(|channel| {
        let per_mv = channel.counts_per_unit * channel.units_per_mv.unwrap_or(1.0);
        scaled(
            &resample(&channel.samples, rate_hz, ANALYSIS_RATE_HZ),
            1.0 / per_mv,
        )
    });
    Ok(Channels {
        signals: signals.collect(),
        recorded_rate_hz: rate_hz,
    })
}

fn synthetic(number: u64) -> Source {
    let (slowest, fastest) = Heart::RATES_BPM.into_inner();
    let heart_rate_bpm =
        slowest * (fastest / slowest).powf(number as f64 / (SYNTHETIC_HEARTS - 1) as f64);
    // Far from the seeds that people and tests pick.
    let recording = Heart {
        seed: 1_000_000 + number,
        heart_rate_bpm,
        ..Heart::default()
    }
    .record();
    Source {
        name: number.to_string(),
        origin: Origin::Synthetic,
        group: fingerprint(&recording),
        recording,
        acceptable: Some(true),
        usable_leads: Some([true; 12]),
        diagnoses: String::new(),
        beats: Vec::new(),
    }
}

type Row = BTreeMap<String, String>;

fn table(path: &Path) -> Result<Vec<Row>, TrainingError> {
    csv::Reader::from_path(path)
        .and_then(|reader| reader.into_deserialize().collect())
        .map_err(|error| TrainingError::at(path, error))
}

fn cell<'a>(row: &'a Row, column: &str) -> &'a str {
    row.get(column).map_or("", String::as_str)
}

fn challenge(folder: &Path) -> Result<Vec<Source>, TrainingError> {
    let lead_labels = table(&folder.join("usable-leads.csv"))?;
    let mut sources = labelled(
        &LabelledFolder::open(folder, &Hints::default())?,
        Origin::Challenge,
    )?;
    for source in &mut sources {
        let labels = (lead_labels.iter()).find(|row| cell(row, "record") == source.name);
        source.usable_leads = labels.map(|row| Lead::ALL.map(|lead| cell(row, lead.name()) == "1"));
    }
    Ok(sources)
}

/// The records that the `records.csv` of `folder` lists.
fn listed(folder: &Path, origin: Origin) -> Result<Vec<Source>, TrainingError> {
    const FLAGS: [&str; 4] = [
        "baseline_drift",
        "static_noise",
        "burst_noise",
        "electrodes_problems",
    ];
    let rows = table(&folder.join("records.csv"))?;
    let patients = match folder.join("patients.csv") {
        path if path.is_file() => table(&path)?,
        _ => rows.clone(),
    };
    let patients: BTreeMap<&str, &str> = (patients.iter())
        .map(|row| (cell(row, "record"), cell(row, "patient")))
        .filter(|(_, patient)| !patient.is_empty())
        .collect();
    let sources = progress::map("Reading a data set", &rows, |row| {
        let (name, label) = (cell(row, "record"), cell(row, "label"));
        let path = folder.join(format!("{name}.hea"));
        let recording = files::read(&path, &Hints::default())
            .map_err(|error| TrainingError::at(&path, error))?;
        let is_flagged = FLAGS.iter().any(|flag| !cell(row, flag).is_empty());
        let origin = if is_flagged {
            Origin::PtbXlFlagged
        } else {
            origin
        };
        // PTB-XL has one ECG at two rates, as 00021_hr and 00021_lr.
        let patient = (patients.get(name).copied()).or(name.split_once('_').map(|(ecg, _)| ecg));
        let beats = cell(row, "qrs_samples").split_whitespace();
        Ok(Source {
            name: name.to_owned(),
            origin,
            group: patient.map_or_else(
                || fingerprint(&recording),
                |it| crc32fast::hash(it.as_bytes()).into(),
            ),
            recording,
            acceptable: match origin {
                Origin::Handheld => Some(label != "noisy"),
                _ => origin.is_clean_clinical().then_some(true),
            },
            usable_leads: origin.is_clean_clinical().then_some([true; 12]),
            diagnoses: [cell(row, "diagnoses"), label].concat(),
            beats: beats.filter_map(|sample| sample.parse().ok()).collect(),
        })
    });
    sources.into_iter().collect()
}
