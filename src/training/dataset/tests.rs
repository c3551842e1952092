use super::*;

/// A folder with these files.
fn folder(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

/// The first sample of aVF in each recording.
fn read(files: &[(&str, &[u8])]) -> Result<Vec<Example<f64>>, TrainingError> {
    let folder = folder(files);
    LabelledFolder::open(folder.path(), &Hints::default())?
        .map("", |recording| recording.lead(Lead::AVF).unwrap()[0])
}

fn json(mv: f64) -> Vec<u8> {
    let recording =
        serde_json::json!({"sample_rate_hz": 100, "unit": "mV", "leads": {"aVF": vec![mv; 500]}});
    recording.to_string().into_bytes()
}

#[test]
fn subfolders_give_the_labels_and_copies_share_a_fingerprint() {
    let examples = read(&[
        ("acceptable/a.json", &json(1.0)),
        ("acceptable/ward 2/b.json", &json(2.0)),
        ("acceptable/.DS_Store", b"?"),
        ("unacceptable/c.json", &json(1.0)),
    ])
    .unwrap();
    let found: Vec<_> = examples
        .iter()
        .map(|it| (&*it.name, it.unacceptable, it.value))
        .collect();
    assert_eq!(
        found,
        [("a", false, 1.0), ("b", false, 2.0), ("c", true, 1.0)]
    );
    assert_eq!(examples[0].fingerprint, examples[2].fingerprint);
    assert_ne!(examples[0].fingerprint, examples[1].fingerprint);
}

#[test]
fn set_a_reads_the_same_from_wfdb_and_from_text() {
    let counts = |row: i16| (1..=12).map(move |column| 20 * column + row % 7);
    let signals: Vec<u8> = (0..2500)
        .flat_map(counts)
        .flat_map(i16::to_le_bytes)
        .collect();
    let mut header = "1 12 500 2500\n".to_owned();
    for lead in "I II III aVR aVF aVL V1 V2 V3 V4 V5 V6".split(' ') {
        header += &format!("1.dat 16 200/mV 16 0 0 0 0 {lead}\n");
    }
    let line =
        |row| counts(row).fold(row.to_string(), |line, count| format!("{line},{count}")) + "\n";
    let text: String = (0..2500).map(line).collect();
    let examples = read(&[
        ("RECORDS-acceptable", b"1\r\n\r\n"),
        ("RECORDS-unacceptable", b"2\n"),
        ("1.hea", header.as_bytes()),
        ("1.dat", &signals),
        ("2.txt", text.as_bytes()),
        ("3.txt", b"not listed, so never read"),
    ])
    .unwrap();
    let found: Vec<_> = examples
        .iter()
        .map(|it| (it.unacceptable, it.value))
        .collect();
    assert_eq!(found, [(false, 0.5), (true, 0.5)]);
    assert_eq!(examples[0].fingerprint, examples[1].fingerprint);
}

#[test]
fn a_folder_that_cannot_be_trusted_is_refused_with_the_cause() {
    let refusal = |files: &[(&str, &[u8])]| read(files).unwrap_err().0;
    assert!(refusal(&[("a.json", &json(1.0))]).contains("acceptable/ and unacceptable/"));
    assert!(refusal(&[("RECORDS-acceptable", b"7")]).contains("no 7.hea or 7.txt"));
    assert!(refusal(&[("acceptable/cut.json", b"{")]).contains("cut.json"));
    let twice = refusal(&[
        ("RECORDS-acceptable", b"7"),
        ("RECORDS-unacceptable", b"7"),
        ("7.txt", b""),
    ]);
    assert!(twice.contains("both labels"));
}
