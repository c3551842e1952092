### The page's Check and History views.

## Around every view

page-views = Views
page-tab-check = Check
page-check-title = Check a recording
page-history = History
page-tab-live = Live
page-live-title = Live guidance
page-past-assessment = Past assessment
page-language = Language
page-electrode-labels = Labels on the cables
page-needs-javascript = This page needs JavaScript.
page-no-diagnosis = ecg-gate judges signal quality only. It makes no diagnosis and is not a cleared medical device.
page-yes = Yes
page-no = No
page-percent = { $value }%
page-site = Site
page-device = Device
page-reference = Reference
page-acceptable = Acceptable
page-unacceptable = Unacceptable

## The key

page-enter-key = Enter key
page-forget-key = Forget key
page-key-title = Access key
page-key = Key
page-key-kept = It is kept until you close this tab.
page-use-key = Use this key
page-cancel = Cancel
page-key-prompt = Enter the key that your administrator gave you.
page-key-needed = This service needs a key.
page-key-refused = That key was refused. Enter another.

## Waiting and failing. The service's own reason follows a refusal, in English.

page-loading = Loading…
page-sending = Sending the recording…
page-checking = Checking the recording…
page-retrying = The recording did not get through. Keep this page open: it will be sent again.
page-try-again = Try again
page-unreachable = The service cannot be reached. Check the connection, then try again.
page-busy = The service cannot answer just now.
page-refused = The service could not do that.
page-problem-forbidden = This key does not allow that.
page-problem-not_found = That was not found.
page-problem-empty_upload = The file is empty.
page-problem-too_large = The file is too large.
page-problem-unsupported_format = No ECG can be read from this file. Export the recording from the device in another format.
page-problem-malformed_file = The file cannot be read as it is. Export it from the device again.
page-problem-incomplete_record = A file of this recording is missing. Choose all of its files together.
page-problem-invalid_recording = This recording cannot be judged.
page-problem-unknown_leads = It is not clear which lead is which.

## Taking a recording in

page-question = Is this ECG good enough to read?
page-drop = Drop a file here: the device's PDF, DICOM, SCP-ECG, XML, EDF, ATC, CSV, Excel, JSON, or the two files of a WFDB record.
page-choose-files = Choose files
page-samples = Or try a synthetic sample
page-sample-clean = Clean
page-sample-loose-electrode = Loose electrode
page-sample-swapped-arms = Swapped arms
page-sample-reference = Sample: { $name }
page-labels = Site, device and reference for the next file
page-reference-no-names = Reference (no names)
page-expected-leads = The device records
page-twelve-leads = 12 leads
page-limb-leads = The 6 limb leads
page-only-lead-i = Lead I only
page-only-lead-ii = Lead II only

## What a file does not state

page-needs-more = This file needs a little more information
page-lacks-rate = It does not state its sampling rate.
page-lacks-unit = It does not state the unit of its values.
page-lacks-leads = It does not state which lead is which.
page-look-in-manual = Look in the device's manual or export settings.
page-sampling-rate = Sampling rate (Hz)
page-unit = Unit of the values
page-choose = Choose
page-millivolts = Millivolts (mV)
page-microvolts = Microvolts (µV)
page-volts = Volts (V)
page-counts = Raw counts
page-gain = Counts per mV
page-lead-order = Leads, in the file's order
page-check-again = Check again

## The result

page-line-accept = This recording is clear enough to read.
page-line-review = This recording can be read, but something may be wrong.
page-line-retake = This recording is not clear enough to read.
page-quality-score = Quality score
page-usable-leads = Usable leads
page-some-of = { $some } of { $all }
page-heart-rate = Heart rate
page-what-to-do = What to do
page-blocking = Must fix
page-warning = Worth checking
page-patient-first = Patient first
page-nothing-to-fix = Nothing needs fixing. Send the recording on.
page-borderline = The quality is borderline. Look at the trace, and record again if the patient is still there.
page-all-leads = All leads
page-leads =
    { $leads_count ->
        [one] Lead { $leads }
       *[other] Leads { $leads }
    }
page-show-span = Show { $span }
page-about = About this recording
page-recorded-at = Recorded
page-checked-at = Checked
page-verdict = Verdict
page-file = File
page-signal = Signal
page-part-judged = Best part, which was judged
page-model = Model
page-rule = Rule
page-assessment = Assessment
page-assumed = Notes on reading the file

## The torso. Right and left are always the patient's.

page-electrodes = Electrodes
page-electrodes-to-fix = Electrodes to fix
page-no-electrode = No electrode is singled out.
page-torso =
    { $electrodes_count ->
        [0] A torso from the front.
       *[other] A torso from the front, with { $electrodes } marked.
    }
page-patients-right = Patient's right
page-patients-left = Patient's left
page-cable-white = { $label }, white
page-cable-black = { $label }, black
page-cable-red = { $label }, red
page-cable-yellow = { $label }, yellow
page-cable-green = { $label }, green
page-cable-blue = { $label }, blue
page-cable-orange = { $label }, orange
page-cable-violet = { $label }, violet
page-cable-brown = { $label }, brown
page-place-RA = Right arm, just above the wrist
page-place-LA = Left arm, just above the wrist
page-place-RL = Right leg, just above the ankle
page-place-LL = Left leg, just above the ankle
page-place-V1 = Between ribs 4 and 5, at the right edge of the breastbone
page-place-V2 = Between ribs 4 and 5, at the left edge of the breastbone
page-place-V3 = Halfway between { $V2 } and { $V4 }
page-place-V4 = Between ribs 5 and 6, below the middle of the left collarbone
page-place-V5 = Level with { $V4 }, below the front of the left armpit
page-place-V6 = Level with { $V4 }, below the middle of the left armpit

## The plot

page-recording = The recording
page-plot = ECG plot
page-plot-description =
    { $leads_count ->
        [0] The leads on ECG paper. All are usable.
        [one] The leads on ECG paper. { $leads } is unusable.
       *[other] The leads on ECG paper. { $leads } are unusable.
    }
page-drawing = Drawing…
page-not-drawn = The plot could not be drawn.
page-no-waveform = There is no plot, because this service is set to keep verdicts but not waveforms.
page-enlarge = Enlarge
page-save = Save
page-print = Print
page-move = Move through the recording
page-show-judged = Show the judged part

## Lead by lead. Each index has a title and a meaning.

page-lead-by-lead = Lead by lead
page-indices = Indices of each lead
page-index = Index
page-derived = { "*" } Computed from the other limb leads.
page-index-usable = Usable
page-meaning-usable = Whether this lead can be read.
page-index-score = Score
page-meaning-score = The probability that it can.
page-index-lead_fall = Flat
page-meaning-lead_fall = The lead moves by less than 0.025 mV, as when an electrode is off.
page-index-baseline_max_mv = Baseline offset (mV)
page-meaning-baseline_max_mv = How far the baseline gets from zero.
page-index-baseline_drift_s = Baseline drift (s)
page-meaning-baseline_drift_s = Time that the baseline stays beyond 1.5 mV.
page-index-huge_amplitude_samples = Huge samples
page-meaning-huge_amplitude_samples = Samples beyond 5 mV, which few hearts reach.
page-index-low_frequency_power_ratio = Slow power
page-meaning-low_frequency_power_ratio = Relative power below 1 Hz. Rises with breathing and movement.
page-index-high_frequency_power_ratio = Fast power
page-meaning-high_frequency_power_ratio = Relative power above 10 Hz. Rises with muscle noise and hum.
page-index-lz_complexity = LZ complexity
page-meaning-lz_complexity = How little the trace repeats itself. About 1 for pure noise.
page-index-encoded_lz_complexity = Encoded LZ complexity
page-meaning-encoded_lz_complexity = The same, also counting the direction and size of each step.
page-index-permutation_entropy = Permutation entropy
page-meaning-permutation_entropy = How jagged the trace is, from 0 (smooth) to 1 (random).

## The list of past assessments

page-filters = Filters
page-from = From
page-to = Up to and including
page-any = Any
page-patient-alert = Patient alert
page-result = Result
page-finding = Finding
page-findings = Findings
page-clinician = Clinician
page-reviewed = Recorded
page-not-reviewed = Not yet recorded
page-by-day = By day
page-by-week = By week
page-apply-filters = Apply filters
page-clear-filters = Clear
page-assessments = Assessments
page-show-more = Show more
page-export = Export as CSV
page-no-match = No assessment matches these filters.
page-nothing-yet = Nothing has been checked yet.

## Their summary

page-summary = Summary
page-recordings = Recordings
page-total = Total
page-rejected = Rejected
page-rejection-rate = Rejection rate
page-patient-alerts = Patient alerts
page-agreement = Clinicians' verdicts
page-reviews = Reviewed
page-agreed = Agreement
page-wrongly-accepted = Wrongly accepted
page-wrongly-rejected = Wrongly rejected
page-by-cause = Commonest causes
page-by-electrode = Faults by electrode
page-by-site = By site
page-by-device = By device
page-commonest = Commonest
page-not-given = Not given
page-trend = Trend
page-trend-by-day = Trend by day
page-trend-by-week = Trend by week
page-trend-chart = Recordings and rejections over time. The table below has the figures.
page-period = { $day }: { $rejected } of { $total } rejected
page-as-table = Show as a table

## A clinician's own verdict

page-back = Back to the history
page-review = Clinician's verdict
page-no-review = None yet. Was this recording good enough for you to read?
page-review-on =
    { $verdict ->
        [acceptable] Recorded as acceptable on { $time }.
       *[unacceptable] Recorded as unacceptable on { $time }.
    }
page-review-by =
    { $verdict ->
        [acceptable] Recorded as acceptable by { $reviewer } on { $time }.
       *[unacceptable] Recorded as unacceptable by { $reviewer } on { $time }.
    }
page-reviewer = Your name
page-note = Note (do not name the patient)
page-withdraw = Withdraw
page-not-saved = Not saved.
