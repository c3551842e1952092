//! What a server has used so far. It comes from /proc, so it needs Linux.

use std::process::Child;

fn proc(process: &Child, file: &str) -> String {
    std::fs::read_to_string(format!("/proc/{}/{file}", process.id())).expect("this needs Linux")
}

/// User and system time of all its threads.
pub fn cpu_ms(process: &Child) -> f64 {
    const TICK_MS: f64 = 10.0;
    let stat = proc(process, "stat");
    let after_name = stat.rsplit(") ").next().unwrap().split(' ');
    let ticks = after_name.skip(11).take(2);
    ticks.map(|it| it.parse::<f64>().unwrap()).sum::<f64>() * TICK_MS
}

/// Its resident memory now, and at its highest.
pub fn memory_mb(process: &Child) -> [f64; 2] {
    let status = proc(process, "status");
    ["VmRSS:", "VmHWM:"].map(|field| {
        let mut words = status.split_whitespace().skip_while(|word| *word != field);
        words.nth(1).unwrap().parse::<f64>().unwrap() * 1024.0 / 1e6
    })
}
