//! The gains, resolutions and factors that a table states.

use super::*;

/// The test recording in steps of `uv`, under these `titles`.
fn in_steps(titles: &str, uv: f64) -> String {
    let rows = lines(&Lead::ALL, |lead, index| {
        (f64::from(microvolts(lead, index)) / uv).to_string()
    });
    format!("Sample rate,500\n{titles}\n{}\n{rows}", names())
}

#[test]
fn a_scale_beside_the_unit_is_applied() {
    for (titles, uv) in [
        ("Unit,uV\nScale factor,5", 5.0),
        ("Units,uV\nLSB,5", 5.0),
        ("Unit,uV\nScale factor,2.5", 2.5),
        ("Unit,uV\nScale factor,2,5", 2.5),
        ("Unit,uV\nResolution,5 uV\nADC resolution,16 bit", 5.0),
        ("Unit,mV\nMultiplier,0.005", 5.0),
        ("Unit,mV\nscaling: 5e-3", 5.0),
        ("Unit,mV\nScale factor,1/200", 5.0),
        ("Unit,mV\nDivide by,200", 5.0),
        ("Unit,uV\nGain,200/mV", 5.0),
        ("Unit: uV x 5", 5.0),
        ("Unit: 0.005 mV", 5.0),
        ("1 mV = 400 counts", 2.5),
        ("1 LSB = 2500 nV", 2.5),
        ("Einheit,µV\nSkalierungsfaktor,5", 5.0),
        ("单位,微伏\n比例系数,5", 5.0),
        ("Gain,1.000/mV", 1.0),
        ("Gain,1,000", 1.0),
        ("Resolution,2.500 uV", 2.5),
    ] {
        assert_whole(titles, read(in_steps(titles, uv)));
    }
    for label in ["V6 (5 uV)", "V6 [x5 µV]", "V6 (0.005mV)", "V6 (mV/200)"] {
        let labels = Lead::ALL.map(|lead| label.replace("V6", lead.name()));
        assert_whole(
            label,
            read(in_steps("", 5.0).replace(&names(), &labels.join(","))),
        );
    }
    let hints = Hints {
        unit: Some(Unit::Microvolt),
        ..Hints::default()
    };
    assert_whole(
        "unit given",
        read_with(in_steps("Scale factor,5", 5.0), &hints),
    );
}

#[test]
fn each_column_may_have_a_scale_of_its_own() {
    let step = |lead: Lead| if lead.is_limb() { 5 } else { 10 };
    let rows = lines(&Lead::ALL, |lead, index| {
        (microvolts(lead, index) / step(lead)).to_string()
    });
    let steps = Lead::ALL.map(|lead| step(lead).to_string()).join(",");
    let rows = prefixed(&rows, |index| format!("10:00:00.{:03}", 2 * index));
    for table in [
        format!("Unit,uV\nScale,{steps}\ntime,{}\n{rows}", names()),
        format!("time,{}\nResolution (uV),{steps}\n{rows}", names()),
    ] {
        assert_whole(&table[..8], read(&table));
    }
}

#[test]
fn a_scale_is_not_applied_twice() {
    for (titles, uv) in [
        ("Unit,uV\nResolution,5 uV", 1.0),
        ("Unit,mV\nGain,200/mV", 1000.0),
    ] {
        let set = assert_whole(titles, read(in_steps(titles, uv)));
        assert!(set.notes()[0].contains("scaled already"), "{titles}");
    }
}

#[test]
fn a_scale_that_is_not_understood_is_never_dropped_in_silence() {
    for (scale, cause) in [
        ("Gain,5", "is not understood"),
        ("Scale factor,5 x 10^-3", "is not understood"),
        ("Scale,5,2,5,2", "is not understood"),
        ("Scale factor,1000", "too large"),
        ("Resolution,4.88 uV", "too large"),
        ("Gain,20.000/mV", "decimals or thousands"),
        ("LSB,3\nGain,200/mV", "differs"),
    ] {
        let table = in_steps(&format!("Unit,uV\n{scale}"), 1.0);
        assert_refused(read(&table), "missing_unit", cause);
        let set = assert_whole(scale, read_with(table, &rate_and_unit()));
        assert!(set.notes()[0].contains("row 3 was not applied"), "{scale}");
    }
    for scale in [
        "Calibration constant,4.88",
        "Resolution,12",
        "Gain setting B,7",
    ] {
        let set = assert_whole(scale, read(in_steps(&format!("Unit,uV\n{scale}"), 1.0)));
        assert!(
            set.notes().concat().starts_with("Row 3 looks like a scale"),
            "{scale}"
        );
    }
    let others = "Unit,uV\nGain,10 mm/mV\nResolution,16 bit\nTime resolution,2 ms\nPain scale,3\nScale factor,1";
    assert_eq!(
        assert_whole("others", read(in_steps(others, 1.0))).notes(),
        [""; 0]
    );
}
