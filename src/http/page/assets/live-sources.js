// Where samples come from when there is no device: a simulated patient, or a file.

const LIMBS = ["RA", "LA", "LL"];
const CHEST = ["V1", "V2", "V3", "V4", "V5", "V6"];
/** The electrodes that carry signal, in the order in which they go on. */
export const CABLES = [...LIMBS, ...CHEST];
const PLACING_S = 0.7;

/** Plays a JSON recording in mV once. */
export function replay({ sample_rate_hz, leads }) {
  const columns = Object.values(leads);
  const frame = (index) => (index < columns[0].length ? columns.map((samples) => samples[index] ?? NaN) : null);
  return { rate: sample_rate_hz, leads: Object.keys(leads), frame };
}

/** The first and last sample of the whole beats of `samples`, which can be played in a loop. */
function wholeBeats(samples, rate) {
  const beforePeak = (from) => {
    const second = samples.slice(from, from + rate);
    return from + second.indexOf(Math.max(...second)) - rate / 10;
  };
  return [beforePeak(rate), beforePeak(samples.length - 2 * rate)];
}

/** What an input picks up from the room while its electrode hangs loose, in mV. */
const floating = (cable, time) =>
  (0.5 + 0.09 * cable) * Math.sin(2 * Math.PI * 50 * time + 2 * cable) + 0.25 * Math.sin((1.1 + 0.3 * cable) * time);

/**
 * A patient with the heart of a clean JSON recording in mV, on whom the electrodes go on one by one.
 * `toggle(name)` pulls one off or presses it on, and `swapped` holds two whose cables trade places.
 */
export function simulation({ sample_rate_hz: rate, leads }) {
  const [start, end] = wholeBeats(leads.V5, rate);
  const waiting = [...CABLES];
  const patient = { rate, leads: ["I", "II", ...CHEST], off: new Set(CABLES), swapped: [], onChange() {}, toggle, frame };

  function toggle(name) {
    if (!CABLES.includes(name)) return;
    if (waiting.includes(name)) waiting.splice(waiting.indexOf(name), 1);
    if (!patient.off.delete(name)) patient.off.add(name);
    patient.onChange();
  }

  /** The potential of the skin under an electrode, against Wilson's terminal. */
  function skin(site, at) {
    const [one, two] = [leads.I[at], leads.II[at]];
    return { RA: -(one + two) / 3, LA: (2 * one - two) / 3, LL: (2 * two - one) / 3 }[site] ?? leads[site][at];
  }

  function frame(index) {
    const time = index / rate;
    if (waiting.length && time > PLACING_S * (1 + CABLES.indexOf(waiting[0]))) toggle(waiting[0]);
    const at = start + (index % (end - start));
    const [ra, la, ll, ...chest] = CABLES.map((name, cable) => {
      const site = patient.swapped.includes(name) ? patient.swapped.find((other) => other !== name) : name;
      return patient.off.has(name) ? floating(cable, time) : skin(site, at);
    });
    return [la - ra, ll - ra, ...chest.map((potential) => potential - (ra + la + ll) / 3)];
  }

  return patient;
}
