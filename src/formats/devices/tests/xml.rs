//! aECG, MUSE, CardioSoft and Schiller, and what all XML shares.

use super::*;

/// What each format stores as its median beat.
const MEDIAN: [i16; 60] = [7; 60];

fn for_all_leads(element: impl Fn(Lead) -> String) -> String {
    Lead::ALL.into_iter().rev().map(element).collect()
}

fn aecg(rhythm: impl Fn(Lead) -> Vec<i16>) -> String {
    let set = |samples: &dyn Fn(Lead) -> Vec<i16>| {
        let leads = for_all_leads(|lead| {
            let stored: Vec<_> = samples(lead).iter().map(|count| count - 200).collect();
            format!(
                "<component><sequence><code code='MDC_ECG_LEAD_{lead}'/><value>\
                 <origin value='1' unit='mV'/><scale value='5' unit='uV'/>\
                 <digits> <!-- 9 -->{}</digits></value></sequence></component>",
                listed(&stored, " ")
            )
        });
        format!(
            "<component><sequenceSet><component><sequence><code code='TIME_ABSOLUTE'/>\
             <value><increment value='0.002' unit='s'/></value></sequence></component>\
             {leads}</sequenceSet></component>"
        )
    };
    format!(
        "<!-- <not> the root --><AnnotatedECG xmlns='urn:hl7-org:v3'><name>{PATIENT}</name>\
         <component><series><code code='RHYTHM'/><derivation><derivedSeries>{}</derivedSeries>\
         </derivation>{}</series></component></AnnotatedECG>",
        set(&|_| MEDIAN.into()),
        set(&rhythm)
    )
}

fn muse() -> String {
    let waveform = |kind, samples: fn(Lead) -> Vec<i16>| {
        let leads = for_all_leads(|lead| {
            let bytes = little_endian(&samples(lead));
            format!(
                "<LeadData><LeadAmplitudeUnitsPerBit>5,0</LeadAmplitudeUnitsPerBit>\
                 <LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits><LeadID>{lead}</LeadID>\
                 <LeadDataCRC32>{}</LeadDataCRC32><WaveFormData>\n{}\n</WaveFormData></LeadData>",
                crc32fast::hash(&bytes),
                base64(&bytes)
            )
        });
        format!(
            "<Waveform><WaveformType>{kind}</WaveformType><SampleBase>50</SampleBase>\
             <SampleExponent>1</SampleExponent>{leads}</Waveform>"
        )
    };
    format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?>\n<!DOCTYPE RestingECG SYSTEM 'restecg.dtd'>\n\
         <RestingECG><PatientLastName>{PATIENT}</PatientLastName>{}{}</RestingECG>",
        waveform("Median", |_| MEDIAN.into()),
        waveform("Rhythm", counts)
    )
}

fn cardiosoft(is_exercise: bool) -> String {
    let scale =
        "<SampleRate units='Hz'>500</SampleRate><Resolution units='uVperLsb'>5</Resolution>";
    let leads = |samples: fn(Lead) -> Vec<i16>| {
        for_all_leads(|lead| {
            let list = listed(&samples(lead), ",\r\n\t");
            format!("<WaveformData lead='{lead}'>{list}</WaveformData>")
        })
    };
    let (median, mut rhythm) = (leads(|_| MEDIAN.into()), leads(counts));
    if is_exercise {
        rhythm = format!("<Strip>{rhythm}</Strip>").repeat(2);
    }
    format!(
        "<?xml version='1.0' encoding='ISO8859-1' ?><CardiologyXML><Name>{PATIENT}</Name>\
         <MedianSamples>{scale}{median}</MedianSamples><StripData>{scale}{rhythm}</StripData>\
         </CardiologyXML>"
    )
}

fn schiller() -> String {
    let data = |kind, samples: fn(Lead) -> Vec<i16>| {
        let channels = for_all_leads(|lead| {
            let (name, list) = (lead.name().to_uppercase(), listed(&samples(lead), ","));
            format!("<channel><name>{name}</name><data>{list},</data></channel>")
        });
        format!(
            "<wavedata><type>{kind}</type><resolution><samplerate><exponent>1</exponent>\
             <value>500</value></samplerate><yres><unitperbit>5.0</unitperbit><units>UV</units>\
             </yres></resolution>{channels}</wavedata>"
        )
    };
    let root = "com.xiriuz.sema.xml.schillerEDI.SchillerEDI";
    format!(
        "\u{feff}<{root}><lastname>{PATIENT}</lastname><eventdata><event>{}{}</event></eventdata></{root}>",
        data("ECG_AVERAGES", |_| MEDIAN.into()),
        data("ECG_RHYTHMS", counts)
    )
}

pub(super) fn specimens() -> Vec<Specimen> {
    let prefixed = (aecg(counts).replace('<', "<v3:").replace("<v3:/", "</v3:"))
        .replace("<v3:!", "<!")
        .replace("xmlns", "xmlns:v3");
    let latin1: Vec<u8> = muse().chars().map(|c| c as u8).collect();
    let inner_dtd = muse().replace("SYSTEM 'restecg.dtd'", "[<!-- ' --><!ENTITY a '<b>'>]");
    vec![
        specimen("aecg", "plain", aecg(counts)),
        specimen("aecg", "prefixed", prefixed),
        specimen("muse", "ISO-8859-1", latin1),
        specimen("muse", "inner DTD", inner_dtd),
        specimen(
            "muse",
            "control characters",
            muse().replace(PATIENT, "\x02") + "\0",
        ),
        specimen("cardiosoft", "rest", cardiosoft(false)),
        specimen("cardiosoft", "exercise", cardiosoft(true)),
        specimen("schiller", "plain", schiller()),
    ]
}

#[test]
fn a_median_beat_never_stands_in_for_the_rhythm() {
    for file in [
        aecg(counts).replace("RHYTHM", "REPRESENTATIVE_BEAT"),
        muse().replace("Rhythm", "Median"),
        cardiosoft(false).replace("StripData", "MedianSamples"),
        schiller().replace("ECG_RHYTHMS", "ECG_AVERAGES"),
    ] {
        assert_refused(file, "unsupported_format", "no rhythm strip");
    }
}

#[test]
fn a_muse_lead_must_match_its_checksum() {
    let altered = muse().replace(
        &base64(&little_endian(&counts(Lead::V2))),
        &base64(&[0; 80]),
    );
    assert_refused(altered, "malformed_file", "checksum");
}

#[test]
fn eleven_seconds_are_cut_only_if_they_end_in_the_calibration_pulse() {
    for (height, kept) in [(200, 5000), (0, 5500)] {
        let sample = move |at| {
            if (5350..5450).contains(&at) {
                height
            } else {
                0
            }
        };
        let set = read(aecg(|_| (0..5500).map(sample).collect()));
        assert_eq!(set.leads[0].1.len(), kept);
    }
}

#[test]
fn entities_are_never_expanded() {
    for definition in ["SYSTEM 'other.xml'", "'&a;&a;'", "'500'"] {
        let dtd = format!("[<!ENTITY a {definition}>]");
        let file = muse()
            .replace("SYSTEM 'restecg.dtd'", &dtd)
            .replace(PATIENT, "&a;");
        assert_refused(file, "malformed_file", "never expanded, in line 3");
    }
}

#[test]
fn shapes_that_no_device_writes_are_refused() {
    let numbered = |before: &str, after: &str| -> String {
        (0..100)
            .map(|index| format!("{before}{index}{after}"))
            .collect()
    };
    for (content, words) in [
        ("<a>".repeat(100_000), "nesting"),
        ("<!".repeat(500_000), "nodes"),
        (numbered("<a xmlns:p", "='b'/>"), "namespace"),
        (format!("<a{}/>", numbered(" a", "='>'")), "attributes"),
    ] {
        assert_refused(muse().replace(PATIENT, &content), "too_large", words);
    }
}

#[test]
fn muse_says_which_lead_was_off_and_which_filters_were_on() {
    let filters = "<HighPassFilter>5</HighPassFilter><LowPassFilter>40</LowPassFilter>\
        <ACFilter>50</ACFilter><SampleBase>";
    let file = (muse().replace("<SampleBase>", filters))
        .replace("V3</LeadID>", "V3</LeadID><LeadOff>TRUE</LeadOff>");
    let set = read(file);
    assert_eq!(
        (flags(&set), set.origin.filters),
        (vec![(Lead::V3, Status::Off)], FILTERS)
    );
}

#[test]
fn muse_leads_keep_their_offsets() {
    for offset in [
        "LeadOffsetFirstSample>40</LeadOffsetFirstSample",
        "LeadTimeOffset>80</LeadTimeOffset",
    ] {
        let set = read(muse().replace("<LeadID>V", &format!("<{offset}><LeadID>V")));
        let turn = |lead: Lead| set.leads[lead.index()].1.iter().position(|it| !it.is_nan());
        assert_eq!((turn(Lead::AVF), turn(Lead::V1)), (Some(0), Some(SAMPLES)));
    }
}

#[test]
fn aecg_sets_keep_their_times_on_either_clock() {
    let set = |clock: &str, head: &str, lead: &str| {
        format!(
            "<component><sequenceSet><component><sequence><code code='TIME_{clock}'/><value>\
             <head {head}/><increment value='2' unit='ms'/></value></sequence></component>\
             <component><sequence><code code='MDC_ECG_LEAD_{lead}'/><value>\
             <scale value='5' unit='uV'/><digits>{}</digits></value></sequence></component>\
             </sequenceSet></component>",
            "1 ".repeat(1250)
        )
    };
    let next_series = "</series></component><component><series>";
    for (clock, first, second, between) in [
        (
            "RELATIVE",
            "value='0' unit='s'",
            "value='2500' unit='ms'",
            "",
        ),
        (
            "ABSOLUTE",
            "value='20021122235959'",
            "value='20021123000001.5'",
            next_series,
        ),
    ] {
        let sets = [set(clock, first, "I"), set(clock, second, "dV1")].join(between);
        let set = read(format!(
            "<AnnotatedECG><component><series>{sets}</series></component></AnnotatedECG>"
        ));
        assert_eq!(stretches_s(&set, Lead::V1), [[2.5, 5.0]]);
        assert_eq!(set.origin.derived, [Lead::V1]);
    }
}
