use super::*;

fn group(samples: fn(Lead) -> Vec<i16>) -> String {
    let leads = Lead::ALL.map(|lead| {
        let (name, samples) = (lead.name().to_uppercase(), samples(lead));
        let (length, list) = (samples.len(), listed(&samples, " "));
        format!("<ecgWaveform lead='{name}' asizeVT='{length}' V='{list}'/>")
    });
    format!(
        "<ecgWaveformMXG U='uV' S='5' INV='-32768 -32767'><sampleRate V='500' U='Hz'/><filters>\
         <lowPass><frequency V='40'/></lowPass></filters>{}</ecgWaveformMXG>",
        leads.concat()
    )
}

fn record(id: &str, rhythm: &str) -> String {
    format!(
        "<dcarRecord><patientInfo><identifier><id V='{id}'/></identifier><name V='{PATIENT}'/>\
         <visit><order><ecgResting><params><ecg><var><medianTemplate>{}</medianTemplate></var>\
         <wav>{rhythm}</wav></ecg></params></ecgResting></order></visit></patientInfo></dcarRecord>",
        group(|_| vec![7; 60])
    )
}

fn file(records: &[String]) -> String {
    format!(
        "<sapphire xmlns='urn:ge:sapphire:dcar_1'>{}</sapphire>",
        records.concat()
    )
}

fn plain() -> String {
    file(&[record("1", &group(counts))])
}

pub(super) fn specimens() -> Vec<Specimen> {
    let scale = "U='uV' S='5'";
    let scaled_leads = (plain().replace(scale, "").replace("dcar_1", "sapphire_3"))
        .replace("<ecgWaveform ", &format!("<ecgWaveform {scale} "));
    vec![
        specimen("sapphire", "plain", plain()),
        specimen("sapphire", "a scale for each lead", scaled_leads),
    ]
}

#[test]
fn invalid_values_are_missing_samples() {
    let set = read(file(&[record("1", &group(|_| vec![200, -32768, -32767]))]));
    assert_eq!(format!("{:?}", set.leads[0].1), "[1.0, NaN, NaN]");
    assert_eq!(set.origin.filters.low_pass_hz, Some(40.0));
}

#[test]
fn records_are_of_one_patient_only_if_their_identifiers_say_so() {
    let two = |ids: [&str; 2]| file(&ids.map(|id| record(id, &group(counts))));
    assert!(read(two(["1", "1"])).notes()[0].contains("2 separate groups"));
    for ids in [["1", "2"], ["", ""]] {
        assert_refused(two(ids), "malformed_file", "different patients");
    }
}

#[test]
fn what_lacks_its_rhythm_or_scale_is_refused() {
    assert_refused(
        file(&[record("1", "")]),
        "unsupported_format",
        "no rhythm strip",
    );
    assert_refused(
        plain().replace("VT='40'", "VT='41'"),
        "malformed_file",
        "cut short",
    );
    assert_refused(plain().replace("S='5'", ""), "missing_unit", "gain");
}
