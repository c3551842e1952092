// The API's codes and values in an operator's words.

export const ACTIONS = {
  accept: { title: "Good to send", line: "This recording is clear enough to read." },
  review: { title: "Check before sending", line: "This recording can be read, but something may be wrong." },
  retake: { title: "Record again", line: "This recording is not clear enough to read." },
};

export const FINDINGS = {
  missing_leads: "Missing leads",
  lead_off: "No contact",
  dropout: "Signal lost",
  clipping: "Signal out of range",
  baseline_wander: "Drifting baseline",
  muscle_noise: "Muscle noise",
  mains_interference: "Mains hum",
  motion_artifact: "Movement",
  no_heartbeat: "No heartbeat found",
  implausible_amplitude: "Implausible size",
  inconsistent_leads: "Leads disagree",
  electrodes_swapped: "Swapped cables",
  poor_signal: "Poor signal",
};

export const VERDICTS = { acceptable: "Acceptable", unacceptable: "Unacceptable" };

export const findingName = (code) => FINDINGS[code] ?? code.replaceAll("_", " ");

export const percent = (share) => `${Math.round(100 * share)}%`;

export const rounded = (value) => String(Number(value.toFixed(1)));

export const span = ({ start_s, end_s }) => `${rounded(start_s)}–${rounded(end_s)} s`;

export const moment = (time) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
