use super::*;

fn with_members(leads: &str) -> Result<LeadSet, ReadError> {
    read(format!(
        r#"{{"sample_rate_hz": 500, "unit": "mV", "leads": {{{leads}}}}}"#
    ))
}

#[test]
fn what_is_written_is_read_back_exactly() {
    let json = json_recording();
    for (case, text) in [
        ("as written", json.clone()),
        ("byte-order mark", format!("\u{feff}\n{json}")),
        ("lower case", json.to_lowercase()),
        ("spread out", json.replace(',', " ,\r\n\t")),
        ("escaped key", json.replace("\"V1\"", r#""\u00561""#)),
        (
            "other members",
            json.replacen('{', r#"{"id": {"a": [1, "}"]}, "gain": null,"#, 1),
        ),
    ] {
        assert_eq!(assert_whole(case, read(text)).format, "json");
    }
}

#[test]
fn null_is_a_missing_sample_both_ways() {
    let set = with_members(r#""I": [1e-3, null, -2]"#).unwrap();
    let mut written = Vec::new();
    crate::formats::json::write(&mut written, 500.0, [(Lead::I, &set.leads[0].1[..])]).unwrap();
    assert!(
        String::from_utf8(written)
            .unwrap()
            .contains("[0.001,null,-2.0]")
    );
}

#[test]
fn a_unit_or_a_gain_scales_the_samples() {
    let first = |scale: &str, hints: &Hints| {
        let json = format!(r#"{{"leads": {{"I": [400]}}, {scale}, "sample_rate_hz": 500}}"#);
        read_with(json, hints).unwrap().leads[0].1[0]
    };
    assert_eq!(first(r#""unit": "uV""#, &Hints::default()), 0.4);
    assert_eq!(first(r#""unit": "V""#, &Hints::default()), 4e5);
    assert_eq!(first(r#""gain": 200"#, &Hints::default()), 2.0);
    assert_eq!(first(r#""gain": 200"#, &rate_and_unit()), 0.4);
}

#[test]
fn a_real_extra_lead_is_ignored_and_mentioned() {
    let json = json_recording().replace("\"V6\"", r#""v4r": [1], "V6""#);
    assert!(assert_whole("extra", read(json)).notes()[0].contains("V4R"));
}

#[test]
fn bad_leads_are_refused_with_their_cause() {
    for (leads, code, phrase) in [
        ("", "invalid_recording", "no leads"),
        (r#""I": []"#, "invalid_recording", "at least 5 s"),
        (
            r#""I": [1, NaN]"#,
            "invalid_recording",
            "sample 1 of lead I is not a finite",
        ),
        (r#""I": [-Infinity]"#, "invalid_recording", "not a finite"),
        (r#""I": [1e999]"#, "invalid_recording", "not a finite"),
        (
            r#""I": [1, 2], "II": [1]"#,
            "invalid_recording",
            "lead II has 1 samples",
        ),
        (
            r#""aVR": [1], "AVR": [1]"#,
            "invalid_recording",
            "aVR appears twice",
        ),
        (r#""I": [1], "V13": [1]"#, "unknown_leads", "(V13)"),
        (
            r#""I": [1], "Zelda Quill": [1]"#,
            "unknown_leads",
            "entry 2",
        ),
        (
            r#""I": [1, "Quill"]"#,
            "malformed_file",
            "sample 1 of lead I",
        ),
        (r#""I": [1,]"#, "malformed_file", "line 1, column 57"),
        (r#""I": 3"#, "malformed_file", "an array of samples"),
    ] {
        assert_refused(with_members(leads), code, phrase);
    }
}

#[test]
fn bad_documents_are_refused_with_their_cause() {
    let json = json_recording();
    let unit = r#""unit": "mV","#;
    let nested = format!(r#"{{"x": {}"#, "[".repeat(100_000));
    for (text, code, phrase) in [
        (
            json.replace(r#""sample_rate_hz": 500,"#, ""),
            "missing_sample_rate",
            "sample_rate_hz",
        ),
        (json.replace(unit, ""), "missing_unit", "`unit`"),
        (
            json.replace("mV", PATIENT),
            "malformed_file",
            "`unit` must be",
        ),
        (
            json.replace(unit, r#""gain": -1,"#),
            "invalid_parameter",
            "above 0",
        ),
        (
            json.replace(unit, r#""unit": "uV", "gain": 2,"#),
            "invalid_parameter",
            "only one",
        ),
        (
            json.replace(unit, &unit.repeat(2)),
            "malformed_file",
            "twice",
        ),
        (
            json.replacen("500", r#""Quill""#, 1),
            "malformed_file",
            "a number",
        ),
        (
            json[..json.len() / 2].to_owned(),
            "malformed_file",
            "truncated",
        ),
        (json.repeat(2), "malformed_file", "nothing after"),
        (
            format!("```json\n{json}```"),
            "malformed_file",
            "line 1, column 1",
        ),
        (nested, "malformed_file", "truncated"),
        ("{}".to_owned(), "malformed_file", "no `leads`"),
        ("[[1, 2]]".to_owned(), "malformed_file", "an object"),
    ] {
        assert_refused(read(text), code, phrase);
    }
}

#[test]
fn the_limits_on_duration_apply_only_to_a_recording() {
    let short = read(json_recording()).unwrap().into_recording();
    assert!(short.unwrap_err().to_string().contains("0.40 s"));
}
