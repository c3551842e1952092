//! Everything that the models and the checks know about a window.

use std::ops::Range;

use super::contact::{self, Contact};
use super::features::{HeartFeatures, LeadFeatures};
use super::jumps::{self, Jump};
use super::noise::Noise;
use super::potentials::Beat;
use super::signal::{self, SignalFeatures};
use super::steps::Steps;
use super::{consistency, fades, floating, leads, repeats, spared_lead};
use crate::dsp::bands::{BAND_RATE_HZ, Bands};
use crate::dsp::beats::{Beats, sharpness};
use crate::dsp::lanes::{Lanes, range};
use crate::dsp::order::{median, quantile};
use crate::dsp::template::Template;
use crate::gate::assessment::Span;
use crate::gate::window::Window;
use crate::recording::{Lead, Origin, Recording};

/// The measurements of one window.
#[derive(Debug, Clone)]
pub(crate) struct Measurements {
    pub span: Span,
    /// The leads that were sent, as opposed to derived or absent.
    pub recorded: Vec<Lead>,
    pub origin: Origin,
    /// In standard order.
    pub leads: [Option<LeadFeatures>; 12],
    pub contact: [Contact; 12],
    /// When each beat comes, in seconds into the window.
    pub beats_s: Vec<f64>,
    pub noise: Noise,
    pub heart: HeartFeatures,
    /// Whether one limb lead beats clearly while noise drowns the rest.
    pub beats_in_one_lead: bool,
    /// The mean rate over the intervals in which no signal was lost.
    pub heart_rate_bpm: Option<f64>,
    pub beat: Beat,
    pub signal: SignalFeatures,
    pub steps: Steps,
    pub jumps: Vec<Jump>,
    /// The longest stretch that is a copy of what came just before, noise and all.
    pub repeat: Option<Range<f64>>,
    /// Pairs of recorded leads that hold the same signal.
    pub copies: Vec<[Lead; 2]>,
    /// Recorded limb leads that break Einthoven's law.
    pub einthoven_breaches: Vec<Lead>,
}

impl Measurements {
    pub fn of(recording: &Recording, window: &Window) -> Self {
        Self::fitted(recording, window, Template::fit)
    }

    /// With another way to `fit` the heart's part.
    pub fn fitted(
        recording: &Recording,
        window: &Window,
        fit: fn(&[Lanes], &Beats) -> Template,
    ) -> Self {
        let samples = window.leads();
        let present = samples.map(|lead| lead.is_some());
        let bands = Bands::split(&samples);
        let beats = Beats::detect(&bands.ecg, Lanes::mask(&present));
        let template = fit(&bands.ecg, &beats);
        let spared = spared_lead::beats(&bands, &present, &template);
        let beats_in_one_lead = spared.is_some();
        let (beats, template) = spared.unwrap_or((beats, template));
        let noise = Noise::measure(&bands, &template.residual);
        let floating = floating::find(&bands, &beats.positions, &template);
        let fades = fades::find(&bands.ecg, &beats.positions, &template)
            .map(|own| [own, floating.clone()].concat());
        let contact = contact::inspect(window, &bands.ticks, &beats.positions, &fades);
        let signals = leads::Signals {
            present,
            bands: &bands,
            beats: &beats,
            template: &template,
            noise: &noise,
            contact: &contact,
        };
        let leads = signals.features();
        let recorded: Vec<Lead> = recording.leads().map(|(lead, _)| lead).collect();
        let witness = (0..12).max_by(|&a, &b| beats.weights[a].total_cmp(&beats.weights[b]));
        let witness = witness.unwrap_or(0);
        let beats_s: Vec<f64> = (beats.positions.iter())
            .map(|&at| at as f64 / BAND_RATE_HZ)
            .collect();
        let gaps = window.missing(Lead::ALL[witness]);
        let heart_rate_bpm = heart_rate_bpm(&beats_s, &contact[witness], gaps);
        let marks = [&[0][..], &beats.positions, &[bands.ecg.len()]].concat();
        let (heart, steps) = (
            heart_features(&leads, &beats, &template, &marks),
            Steps::of(window, &beats_s),
        );
        let sources = signal::Sources {
            bands: &bands,
            template: &template,
            steps: &steps,
            noise: &noise,
            leads: &leads,
            heart: &heart,
        };
        Self {
            span: window.span(),
            signal: sources.features(),
            jumps: jumps::find(&bands, &template.residual),
            repeat: repeats::longest(window, &recorded),
            heart,
            steps,
            beats_s,
            beats_in_one_lead,
            heart_rate_bpm,
            copies: consistency::copies(&bands.ecg, template.qrs(), &recorded),
            einthoven_breaches: consistency::einthoven_breaches(template.qrs(), &recorded),
            beat: Beat::of(&template.beat, heart_rate_bpm.unwrap_or(60.0)),
            recorded,
            origin: recording.origin().clone(),
            leads,
            contact,
            noise,
        }
    }

    /// The recorded and derived leads with their features.
    pub fn present(&self) -> impl Iterator<Item = (Lead, &LeadFeatures)> {
        (Lead::ALL.into_iter().zip(&self.leads))
            .filter_map(|(lead, row)| Some((lead, row.as_ref()?)))
    }

    /// Whether three or more leads were sent, and all are copies of each other.
    pub fn is_one_signal(&self) -> bool {
        let count = self.recorded.len();
        count >= 3 && self.copies.len() == count * (count - 1) / 2
    }

    pub fn lost_s(&self, lead: Lead) -> f64 {
        contact::total_s(&self.contact[lead.index()].lost)
    }

    pub fn duration_s(&self) -> f64 {
        self.span.end_s - self.span.start_s
    }
}

/// The quantile `share` of one feature over the leads.
pub(crate) fn over_leads(
    leads: &[Option<LeadFeatures>],
    share: f32,
    feature: fn(&LeadFeatures) -> f32,
) -> f32 {
    quantile(leads.iter().flatten().map(feature), share)
}

fn heart_features(
    leads: &[Option<LeadFeatures>],
    beats: &Beats,
    template: &Template,
    marks: &[usize],
) -> HeartFeatures {
    let intervals: Vec<f32> = beats.intervals_s().collect();
    let changes = intervals.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let longest_pause = marks.windows(2).map(|pair| pair[1] - pair[0]).max();
    let median = |feature| over_leads(leads, 0.5, feature);
    let size = range(template.qrs()) + 1e-6;
    HeartFeatures {
        beats_per_minute: median(|lead| lead.beats_per_minute),
        irregularity: changes.sum::<f32>() / intervals.iter().sum::<f32>().max(1.0),
        longest_pause_s: longest_pause.unwrap_or(0) as f32 / BAND_RATE_HZ as f32,
        common_shape_share: template.common_share,
        repeating_shape_share: template.repeating_share,
        best_likeness: over_leads(leads, 0.8, |lead| lead.likeness_median),
        best_agreement: over_leads(leads, 0.8, |lead| lead.beat_agreement),
        best_contrast: over_leads(leads, 0.8, |lead| lead.beat_contrast),
        best_noise_power_share: over_leads(leads, 0.2, |lead| lead.noise_power_share),
        qrs_mv: median(|lead| lead.qrs_mv),
        likeness: median(|lead| lead.likeness_median),
        agreement: median(|lead| lead.beat_agreement),
        contrast: median(|lead| lead.beat_contrast),
        kurtosis: median(|lead| lead.kurtosis),
        qrs_band_share: median(|lead| lead.qrs_band_share),
        complexity: median(|lead| lead.complexity),
        transit_ratio: median(|lead| lead.transit_ratio),
        mains_to_qrs: median(|lead| lead.mains_to_qrs),
        largest_qrs_mv: over_leads(leads, 1.0, |lead| lead.qrs_mv),
        sharpness: (sharpness(template.qrs()) / size * beats.weights).total(),
        t_to_qrs: (range(template.t_wave()) / size * beats.weights).total(),
    }
}

/// `witness` is the contact of the lead that had most say in finding the beats, and `gaps` are
/// where it has no samples, however briefly.
fn heart_rate_bpm(beats_s: &[f64], witness: &Contact, gaps: &[Range<f64>]) -> Option<f64> {
    let all = || beats_s.windows(2).map(|pair| pair[0]..pair[1]);
    let usual_s = f64::from(median(all().map(|it| (it.end - it.start) as f32)));
    let may_hide_a_beat = |interval: &Range<f64>| {
        let is_inside =
            |gap: &Range<f64>| gap.end - gap.start > 0.02 && interval.contains(&gap.start);
        interval.end - interval.start > 1.5 * usual_s && gaps.iter().any(is_inside)
    };
    // The edge of a gap can pass for a beat.
    let intervals: Vec<_> = all()
        .filter(|it| witness.holds(it, 0.1) && !may_hide_a_beat(it))
        .collect();
    (!intervals.is_empty()).then(|| 60.0 * intervals.len() as f64 / contact::total_s(&intervals))
}
