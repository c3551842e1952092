//! Cables on the wrong electrodes.

use super::bench::{Bench, Topic, finding};
use crate::gate::FindingCode;
use crate::gate::scoring::wiring::Miswiring;
use crate::gate::verdict::Decision;
use crate::recording::{Electrode, Lead, Swap};
use crate::training::default_model::simulator::MUSCLE;

pub(super) fn swaps(bench: &mut Bench) {
    let names = |decision: &Decision, electrodes: &[Electrode]| {
        let mut swaps = decision
            .faults
            .iter()
            .filter(|finding| finding.cause.code == FindingCode::ElectrodesSwapped);
        swaps
            .next()
            .is_some_and(|swap| swap.electrodes == electrodes)
            && swaps.next().is_none()
    };
    let label = |electrodes: &[Electrode]| match electrodes {
        [first, second] => format!("{first}-{second}"),
        [Electrode::V1, ..] => "Chest order reversed".into(),
        _ => "Limb rotations".into(),
    };
    let rare: Vec<Swap> = (Miswiring::rare())
        .filter_map(|fault| {
            if let Miswiring::Swap(swap) = fault {
                Some(swap)
            } else {
                None
            }
        })
        .collect();
    for _ in 0..3 {
        let swap = bench.simulator.one_of(&rare);
        let (decision, electrodes) = (
            bench.edited(|traces, _| traces.swap(swap)),
            swap.electrodes(),
        );
        let name = match Electrode::LIMB.contains(&electrodes[0]) {
            true => "A limb cable with a chest cable",
            false => "Chest pairs that are not neighbours",
        };
        bench.note(Topic::Swaps, name, names(&decision, &electrodes));
        let named: Vec<_> = decision
            .faults
            .iter()
            .filter(|it| it.cause.code == FindingCode::ElectrodesSwapped)
            .flat_map(|it| &it.electrodes)
            .collect();
        let is_true = named.is_empty() || electrodes.iter().all(|it| named.contains(&it));
        bench.note(
            Topic::Swaps,
            "Either of those: named exactly, within a wider set, or not at all",
            is_true,
        );
    }
    for swap in Swap::LIMBS.into_iter().chain(Swap::CHEST) {
        let (decision, electrodes) = (
            bench.edited(|traces, _| traces.swap(swap)),
            swap.electrodes(),
        );
        bench.note(
            Topic::Swaps,
            label(&electrodes),
            names(&decision, &electrodes),
        );
    }
    for arm in [Electrode::RA, Electrode::LA] {
        let decision = bench.edited(|traces, simulator| {
            traces.swap_with_neutral(arm);
            simulator.add_at(traces, arm, MUSCLE, 0.005);
        });
        let electrodes = [arm, Electrode::RL];
        bench.note(
            Topic::Swaps,
            label(&electrodes),
            names(&decision, &electrodes) && decision.is_acceptable(),
        );
    }
    let limbs = |bench: &mut Bench, swap: Option<Swap>| {
        let mut traces = bench.heart.traces.clone();
        swap.into_iter().for_each(|swap| traces.swap(swap));
        bench.judge(traces, Lead::is_limb)
    };
    let (unswapped, swapped) = (limbs(bench, None), limbs(bench, Some(Swap::LA_RA)));
    bench.note(
        Topic::Swaps,
        "Limb leads only, RA-LA",
        names(&swapped, &Swap::LA_RA.electrodes()),
    );
    bench.note(
        Topic::Swaps,
        "Limb leads only, no swap: false alerts",
        finding(&unswapped, FindingCode::ElectrodesSwapped).is_some(),
    );
}
