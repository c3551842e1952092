### Notes on what was assumed or ignored in a device's file.
device-names-replaced = The file's own lead names were replaced by those in `leads`.
device-numbered-limbs = Leads 1, 2 and 3 were taken as I, II and III.
device-ignored-named = Ignored, as not among the twelve standard leads: { $names }.
device-ignored-unnamed = { $count ->
    [one] Ignored, as not among the twelve standard leads: { $count } signal with no known lead name.
   *[other] Ignored, as not among the twelve standard leads: { $count } signals with no known lead name.
}
device-ignored-both = { $count ->
    [one] Ignored, as not among the twelve standard leads: { $names }, { $count } signal with no known lead name.
   *[other] Ignored, as not among the twelve standard leads: { $names }, { $count } signals with no known lead name.
}
device-several-groups = The file holds { $count } separate groups of signals. Only number { $chosen }, the first of the most complete, was read.
device-calibration-tail = The last of the 11 seconds was left out, as it holds the calibration pulse.
device-channel-count = The file misstates its number of channels; { $count } are defined and stored.
device-pauses = The pauses in the recording count as missing samples.
device-other-rates = Signals at another sampling rate were ignored: { $count }.
device-fewer-samples = The file holds fewer samples than it states; those that it holds were read.
device-lossy = The file's compression is lossy, and has smoothed the signal between the beats.
device-no-checksum-fits = No signal fits its checksum in the WFDB header, so the signal file may be edited, damaged or from another record.
device-checksums-fail = { $count ->
    [one] { $count } of the { $total } signals does not fit its checksum in the WFDB header, so the signal file may be edited or damaged.
   *[other] { $count } of the { $total } signals do not fit their checksums in the WFDB header, so the signal file may be edited or damaged.
}
device-signal-file-not-sent = A signal file that holds no standard lead was not sent.
device-record-count = The header's count of records is { $stated }, but the file holds { $held }. Those that it holds were read.
device-several-strips = The file holds { $count } strips with long pauses between them. Only number { $chosen }, the first of the longest, was read.
device-repeated-leads = { $leads_count ->
    [one] Lead { $leads } is stored more than once. The first of its fullest copies was read.
   *[other] Leads { $leads } are stored more than once. Of each, the first of the fullest copies was read.
}
device-derived-leads = { $leads_count ->
    [one] The device derived lead { $leads } from other leads instead of measuring it.
   *[other] The device derived leads { $leads } from other leads instead of measuring them.
}
device-withdrawn = { $count ->
    [one] { $count } Observation was ignored, as its status says that it is withdrawn.
   *[other] { $count } Observations were ignored, as their status says that they are withdrawn.
}
device-period-in-seconds = The sampling period was read as seconds, as HealthKit exports write it, and not as milliseconds.
device-untimed-turns = The file gives no times for its short groups of leads. They were taken to follow one another.
advice-device-test-data = The device marked this recording as test data, not a patient's: switch off its test or demonstration mode, then record again.
advice-device-lead-off = { $leads_count ->
    [one] The device marked lead { $leads } as off: press its electrodes on and check their clips, then record again.
   *[other] The device marked leads { $leads } as off: press their electrodes on and check the clips, then record again.
}
advice-device-invalid = { $leads_count ->
    [one] The device marked lead { $leads } as invalid or doubtful: check its electrodes and the cable, then record again.
   *[other] The device marked leads { $leads } as invalid or doubtful: check their electrodes and the cable, then record again.
}
advice-device-uncalibrated = { $leads_count ->
    [one] The device marked lead { $leads } as not calibrated, so its size may be wrong: calibrate the device, then record again.
   *[other] The device marked leads { $leads } as not calibrated, so their size may be wrong: calibrate the device, then record again.
}
advice-device-past-limits = { $leads_count ->
    [one] The device says that lead { $leads } went past its limits, so peaks are cut off: let the trace settle or lower the gain, then record again.
   *[other] The device says that leads { $leads } went past its limits, so peaks are cut off: let the trace settle or lower the gain, then record again.
}
