### Notes on what was assumed or ignored in a device's file.
device-names-replaced = Die Ableitungsnamen der Datei wurden durch die in `leads` ersetzt.
device-numbered-limbs = Die Ableitungen 1, 2 und 3 wurden als I, II und III gelesen.
device-ignored-named = Ignoriert, da nicht unter den zwölf Standardableitungen: { $names }.
device-ignored-unnamed = { $count ->
    [one] Ignoriert, da nicht unter den zwölf Standardableitungen: { $count } Signal ohne bekannten Ableitungsnamen.
   *[other] Ignoriert, da nicht unter den zwölf Standardableitungen: { $count } Signale ohne bekannten Ableitungsnamen.
}
device-ignored-both = { $count ->
    [one] Ignoriert, da nicht unter den zwölf Standardableitungen: { $names } und { $count } Signal ohne bekannten Ableitungsnamen.
   *[other] Ignoriert, da nicht unter den zwölf Standardableitungen: { $names } und { $count } Signale ohne bekannten Ableitungsnamen.
}
device-several-groups = Die Datei enthält { $count } getrennte Signalgruppen. Gelesen wurde nur Nummer { $chosen }, die erste der vollständigsten.
device-calibration-tail = Die letzte der 11 Sekunden wurde weggelassen, da sie den Kalibrierimpuls enthält.
device-channel-count = Die Datei gibt die Zahl ihrer Kanäle falsch an; definiert und gespeichert sind { $count }.
device-pauses = Die Unterbrechungen der Aufzeichnung zählen als fehlende Abtastwerte.
device-other-rates = Wegen anderer Abtastrate ignorierte Signale: { $count }.
device-fewer-samples = Die Datei enthält weniger Abtastwerte als angegeben; die vorhandenen wurden gelesen.
device-lossy = Die Datei ist verlustbehaftet komprimiert, was das Signal zwischen den Schlägen geglättet hat.
device-no-checksum-fits = Kein Signal passt zu seiner Prüfsumme im WFDB-Header; die Signaldatei ist womöglich bearbeitet, beschädigt oder aus einer anderen Aufzeichnung.
device-checksums-fail = { $count ->
    [one] { $count } der { $total } Signale passt nicht zu seiner Prüfsumme im WFDB-Header; die Signaldatei ist womöglich bearbeitet oder beschädigt.
   *[other] { $count } der { $total } Signale passen nicht zu ihren Prüfsummen im WFDB-Header; die Signaldatei ist womöglich bearbeitet oder beschädigt.
}
device-signal-file-not-sent = Eine Signaldatei, die keine Standardableitung enthält, wurde nicht gesendet.
device-record-count = Der Header nennt { $stated } als Zahl der Datenblöcke, doch die Datei enthält { $held }. Die vorhandenen wurden gelesen.
device-several-strips = Die Datei enthält { $count } Streifen mit langen Unterbrechungen dazwischen. Gelesen wurde nur Nummer { $chosen }, der erste der längsten.
device-repeated-leads = { $leads_count ->
    [one] Ableitung { $leads } ist mehrfach gespeichert. Gelesen wurde die erste ihrer vollständigsten Kopien.
   *[other] Die Ableitungen { $leads } sind mehrfach gespeichert. Gelesen wurde jeweils die erste der vollständigsten Kopien.
}
device-derived-leads = { $leads_count ->
    [one] Das Gerät hat Ableitung { $leads } aus anderen berechnet, statt sie zu messen.
   *[other] Das Gerät hat die Ableitungen { $leads } aus anderen berechnet, statt sie zu messen.
}
device-withdrawn = { $count ->
    [one] { $count } Observation wurde ignoriert, da sie laut Status zurückgezogen ist.
   *[other] { $count } Observations wurden ignoriert, da sie laut Status zurückgezogen sind.
}
device-period-in-seconds = Das Abtastintervall wurde in Sekunden gelesen, wie HealthKit-Exporte es schreiben, und nicht in Millisekunden.
device-untimed-turns = Die Datei nennt keine Zeiten für ihre kurzen Ableitungsgruppen. Sie wurden als aufeinanderfolgend gelesen.
advice-device-test-data = Das Gerät hat diese Aufzeichnung als Testdaten markiert, nicht als die eines Patienten: Schalten Sie den Test- oder Demomodus aus und zeichnen Sie erneut auf.
advice-device-lead-off = { $leads_count ->
    [one] Das Gerät hat Ableitung { $leads } als gelöst markiert: Drücken Sie ihre Elektroden an, prüfen Sie die Klemmen und zeichnen Sie erneut auf.
   *[other] Das Gerät hat die Ableitungen { $leads } als gelöst markiert: Drücken Sie ihre Elektroden an, prüfen Sie die Klemmen und zeichnen Sie erneut auf.
}
advice-device-invalid = { $leads_count ->
    [one] Das Gerät hat Ableitung { $leads } als ungültig oder zweifelhaft markiert: Prüfen Sie ihre Elektroden und das Kabel und zeichnen Sie erneut auf.
   *[other] Das Gerät hat die Ableitungen { $leads } als ungültig oder zweifelhaft markiert: Prüfen Sie ihre Elektroden und das Kabel und zeichnen Sie erneut auf.
}
advice-device-uncalibrated = { $leads_count ->
    [one] Das Gerät hat Ableitung { $leads } als nicht kalibriert markiert, ihre Amplitude kann also falsch sein: Kalibrieren Sie das Gerät und zeichnen Sie erneut auf.
   *[other] Das Gerät hat die Ableitungen { $leads } als nicht kalibriert markiert, ihre Amplitude kann also falsch sein: Kalibrieren Sie das Gerät und zeichnen Sie erneut auf.
}
advice-device-past-limits = { $leads_count ->
    [one] Laut Gerät hat Ableitung { $leads } seinen Messbereich überschritten, sodass Spitzen abgeschnitten sind: Lassen Sie die Kurve zur Ruhe kommen oder senken Sie die Verstärkung und zeichnen Sie erneut auf.
   *[other] Laut Gerät haben die Ableitungen { $leads } seinen Messbereich überschritten, sodass Spitzen abgeschnitten sind: Lassen Sie die Kurve zur Ruhe kommen oder senken Sie die Verstärkung und zeichnen Sie erneut auf.
}
