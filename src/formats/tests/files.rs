use std::fs;
use std::path::Path;

use super::*;
use crate::formats::files;

fn write(folder: &Path, name: &str, bytes: impl AsRef<[u8]>) {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

fn open(path: &Path) -> Result<LeadSet, ReadError> {
    files::decode(path, &Hints::default())?.into_leads(&Hints::default())
}

#[test]
fn a_record_goes_by_its_header_its_signal_file_or_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let (header, signal) = wfdb_record();
    for name in ["rec", "moved/v1.2"] {
        write(folder.path(), &format!("{name}.hea"), &header);
        write(folder.path(), &format!("{name}.dat"), &signal);
    }
    for name in ["rec.hea", "rec.dat", "rec", "moved/v1.2.hea", "moved/v1.2"] {
        assert_whole(name, open(&folder.path().join(name)));
    }
    let absent = open(&folder.path().join("absent"));
    assert_refused(absent, "unreadable_file", "cannot be read");
}

#[test]
fn a_path_in_a_header_is_never_followed() {
    let folder = tempfile::tempdir().unwrap();
    let (header, signal) = wfdb_record();
    write(folder.path(), "rec.dat", signal);
    let absolute = folder.path().join("rec.dat");
    for path in ["../rec.dat", absolute.to_str().unwrap()] {
        write(
            folder.path(),
            "inner/rec.hea",
            header.replace("rec.dat", path),
        );
        let outcome = open(&folder.path().join("inner/rec.hea"));
        assert_refused(outcome, "incomplete_record", "missing");
    }
}

#[test]
#[cfg(unix)]
fn links_are_followed_once_and_a_broken_one_is_kept_to_be_reported() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join(".ward");
    write(&root, "a/one.csv", "");
    write(folder.path(), "outside/two.csv", "");
    for (link, to) in [
        ("b", "a"),
        ("c", "../outside"),
        ("gone.csv", "nowhere"),
        (".#lock", "nowhere"),
    ] {
        std::os::unix::fs::symlink(to, root.join(link)).unwrap();
    }
    let found = ["a/one.csv", "c/two.csv", "gone.csv"].map(|name| root.join(name));
    assert_eq!(files::discover(&[&root]), found);
}

#[test]
fn a_folder_yields_each_recording_once() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    let recordings = ["a.csv", "a.hea", "b/IM0001", "b/lost.dat", "c.csv"];
    let others = "a.dat a.atr RECORDS RECORDS-acceptable README.txt .DS_Store .git/x b/notes.md";
    for name in others.split(' ').chain(recordings) {
        write(root, name, "");
    }
    write(root, "c.csv", "Record,17\nI,II\n1,2");
    write(root, "records.csv", "record,diagnoses\na,SR");
    write(root, "usable.csv", "record,I,II\na,1,0");
    #[cfg(unix)]
    std::os::unix::fs::symlink(root, root.join("b/loop")).unwrap();
    assert_eq!(
        files::discover(&[root]),
        recordings.map(|name| root.join(name))
    );

    let named = ["a.dat", "a.hea", "RECORDS"].map(|name| root.join(name));
    let found = ["RECORDS", "a.hea"].map(|name| root.join(name));
    assert_eq!(files::discover(&named), found);
}
