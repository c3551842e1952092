//! The stream itself: samples in, a status each half second, and one capture.

use super::capture::{Candidate, Capture};
use super::electrodes::Electrodes;
use super::glance::{GLANCE_S, Glance};
use super::lasting::Lasting;
use super::looks::{Looks, Standard};
use super::patient::Patient;
use super::status::{ElectrodeState, Status};
use super::tape::Tape;
use crate::gate::checks::{Effect, Fault};
use crate::gate::window::WINDOW_S;
use crate::gate::{Action, Gate, Options, advice};
use crate::recording::{Lead, MAX_DURATION_S, MIN_DURATION_S, RecordingError};

/// The time from one status to the next, in seconds.
const STEP_S: f64 = 0.5;
/// What is not urgent is examined at one status in this many.
const ROUND: u32 = 4;

/// Follows a hook-up as it happens, and captures the first 10 s that the gate would accept.
///
/// It keeps 20 s of samples at most, and how they are split into chunks changes nothing.
///
/// ```
/// use ecg_gate::{Action, Gate, Heart, Lead, Options, Stream};
///
/// // A synthetic heart stands in for your device.
/// let device = Heart { duration_s: 12.0, ..Heart::default() }.record();
/// let (one, two) = (device.lead(Lead::I).unwrap(), device.lead(Lead::II).unwrap());
///
/// let mut stream = Stream::new(&Gate::default(), 500.0, &[Lead::I, Lead::II], &Options::default())?;
/// for (&one_mv, &two_mv) in one.iter().zip(two) {
///     for status in stream.push(&[one_mv, two_mv])? {
///         println!("{} s: {:?}", status.time_s, status.electrodes);
///     }
///     if stream.capture().is_some() {
///         break;
///     }
/// }
/// let assessment = &stream.finish()?.assessment;
/// assert_eq!((assessment.action, assessment.recording.window.end_s), (Action::Accept, 10.0));
/// # Ok::<(), ecg_gate::RecordingError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Stream {
    standard: Standard,
    tape: Tape,
    statuses: u32,
    electrodes: Electrodes,
    lasting: Lasting,
    patient: Patient,
    best: Option<Candidate>,
    capture: Option<Capture>,
}

impl Stream {
    /// A stream whose frames hold one sample of each of `leads`, in that order. Those are also the
    /// expected leads, unless `options` names others.
    ///
    /// # Errors
    ///
    /// The rate must be 100 to 8000 Hz, and the leads distinct and at least one.
    pub fn new(
        gate: &Gate,
        sample_rate_hz: f64,
        leads: &[Lead],
        options: &Options,
    ) -> Result<Self, RecordingError> {
        let tape = Tape::new(sample_rate_hz, leads)?;
        let standard = Standard::new(gate, options, tape.recent());
        Ok(Self {
            electrodes: Electrodes::new(&[&standard.judged[..], &standard.expected].concat()),
            standard,
            tape,
            statuses: 0,
            lasting: Lasting::default(),
            patient: Patient::default(),
            best: None,
            capture: None,
        })
    }

    /// Takes samples in mV, frame after frame, and returns a status for each half second that they
    /// complete. NaN marks a lost sample. A chunk may end within a frame.
    ///
    /// Samples after the [capture](Self::capture) are ignored. At 10 minutes the stream finishes.
    ///
    /// # Errors
    ///
    /// When a sample is infinite. None of the chunk is taken then.
    pub fn push(&mut self, mut samples_mv: &[f64]) -> Result<Vec<Status>, RecordingError> {
        self.tape.check(samples_mv)?;
        let mut statuses = Vec::new();
        while self.capture.is_none() && !samples_mv.is_empty() {
            let wanted = self.samples_until_status();
            let (taken, rest) = samples_mv.split_at(wanted.min(samples_mv.len()));
            self.tape.add(taken);
            samples_mv = rest;
            if taken.len() == wanted {
                statuses.push(self.advance());
            }
        }
        Ok(statuses)
    }

    /// The outcome, once there is one.
    pub fn capture(&self) -> Option<&Capture> {
        self.capture.as_ref()
    }

    /// Ends the stream with the best 10 s so far, whatever their verdict, unless it has its capture.
    ///
    /// # Errors
    ///
    /// When less than 5 s have arrived. The stream then goes on.
    pub fn finish(&mut self) -> Result<&Capture, RecordingError> {
        let capture = match self.capture.take() {
            Some(capture) => capture,
            None if self.tape.values_until(MIN_DURATION_S) > 0 => {
                return Err(RecordingError::TooShort(self.tape.received_s()));
            }
            None => self.best_so_far(),
        };
        Ok(self.capture.insert(capture))
    }

    /// How many more samples, of all leads together, complete the next status.
    pub(crate) fn samples_until_status(&self) -> usize {
        self.tape
            .values_until(f64::from(self.statuses + 1) * STEP_S)
    }

    fn advance(&mut self) -> Status {
        self.tape.wind_on();
        self.statuses += 1;
        let time_s = f64::from(self.statuses) * STEP_S;
        if time_s >= GLANCE_S {
            self.examine(time_s);
        }
        if time_s >= MAX_DURATION_S && self.capture.is_none() {
            self.capture = Some(self.best_so_far());
        }
        self.status(time_s)
    }

    fn examine(&mut self, time_s: f64) {
        let glance = Glance::at(&self.tape, &self.standard);
        self.electrodes.follow(&glance, time_s);
        let sound = self.electrodes.sound(&self.standard.judged);
        self.patient.follow(&glance, sound, time_s);

        let is_due = self.statuses.is_multiple_of(ROUND);
        let may_capture = time_s >= WINDOW_S && self.electrodes.have_held(time_s);
        let mut looks = Looks::new(&self.tape, &self.standard);
        if self.statuses.is_multiple_of(ROUND / 2) || !glance.shows_the_heart() || may_capture {
            self.patient.watch(&mut looks);
        }
        self.lasting.follow(&mut looks, &self.electrodes, is_due);
        if may_capture || is_due && time_s >= WINDOW_S {
            let candidate = Candidate::now(&mut looks);
            // A paper's model has its say only in the assessment.
            self.capture = (may_capture && candidate.is_good)
                .then(|| candidate.assess(&self.standard, self.tape.time_s()))
                .filter(|capture| capture.assessment.action == Action::Accept)
                .map(|capture| capture.remembering(self.patient.faults()));
            self.best = Some(candidate.or_better(self.best.take()));
        }
    }

    fn best_so_far(&mut self) -> Capture {
        self.tape.wind_on();
        let mut looks = Looks::new(&self.tape, &self.standard);
        self.patient.watch(&mut looks);
        let best = Candidate::now(&mut looks).or_better(self.best.take());
        (best.assess(&self.standard, self.tape.time_s())).remembering(self.patient.faults())
    }

    fn status(&self, time_s: f64) -> Status {
        let mut electrodes = self.electrodes.states.clone();
        let mut faults = self.patient.faults();
        let check_patient = !faults.is_empty();
        let is_failing = self.patient.is_failing(time_s);
        if is_failing {
            // The swings or the silence are the heart's, and the operator must not be sent to a cable.
            let poor = electrodes.values_mut();
            (poor.filter(|state| **state == ElectrodeState::Poor))
                .for_each(|state| *state = ElectrodeState::Unknown);
        } else {
            faults.extend(self.faults_of_the_signal());
        }
        let spoilt_until_s = match self.electrodes.all_are_good() && !is_failing {
            true => (self.electrodes.steady_since_s)
                .max(self.lasting.spoilt_until_s)
                .max(self.patient.last_episode_s()),
            false => time_s,
        };
        Status {
            time_s,
            electrodes,
            findings: faults.iter().map(advice::finding).collect(),
            check_patient,
            good_for_s: ((time_s - spoilt_until_s).max(0.0) / STEP_S).floor() * STEP_S,
        }
    }

    /// Those of the glance, and the lasting ones that say something else.
    fn faults_of_the_signal(&self) -> Vec<Fault> {
        let mut faults = self.electrodes.faults.clone();
        let is_news = |fault: &&Fault| {
            let says_the_same = |known: &Fault| {
                known.cause == fault.cause
                    || fault.effect != Effect::Misleads
                        && fault.leads.iter().all(|lead| known.leads.contains(lead))
            };
            !self.electrodes.faults.iter().any(says_the_same)
        };
        faults.extend(self.lasting.faults.iter().filter(is_news).cloned());
        faults.sort_by_key(|fault| fault.severity);
        faults
    }
}
