//! `ecg-gate completions`

use crate::workspace::Workspace;

#[test]
fn every_shell_is_told_of_the_commands_and_flags() {
    let workspace = Workspace::with(&[]);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = workspace.run(&format!("completions {shell}")).stdout;
        assert!(
            script.contains("evaluate") && script.contains("expected-leads"),
            "{shell}"
        );
    }
    let refusal = workspace.run("completions csh");
    assert!(refusal.code == 2 && refusal.stderr.contains("bash"));
}

#[test]
#[cfg(unix)]
fn bash_completes_commands_flags_and_values() {
    let workspace = Workspace::with(&[]);
    workspace.write("script", workspace.run("completions bash").stdout);
    // Calls the function that the script registers, as bash does on a Tab.
    let press_tab = r#"source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        [[ $(complete -p ecg-gate) =~ -F\ ([^ ]+) ]]
        "${BASH_REMATCH[1]}" "$1" "${COMP_WORDS[$# - 1]}" "${COMP_WORDS[$# - 2]}"
        echo "${COMPREPLY[@]}""#;
    for (typed, offered) in [
        ("ecg-gate ev", "evaluate"),
        ("ecg-gate assess --pl", "--plot"),
        ("ecg-gate assess --format j", "jsonl"),
    ] {
        let mut bash = std::process::Command::new("bash");
        bash.args(["-c", press_tab]).arg(workspace.path("script"));
        let run = crate::workspace::finish(bash.args(typed.split(' ')));
        assert_eq!(run.stdout.trim(), offered, "{typed}: {}", run.stderr);
    }
}
