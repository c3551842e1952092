### The page's Check and History views.

## Around every view

page-views = Ansichten
page-tab-check = Prüfen
page-check-title = Aufzeichnung prüfen
page-history = Verlauf
page-tab-live = Live
page-live-title = Live-Anleitung
page-past-assessment = Frühere Bewertung
page-language = Sprache
page-electrode-labels = Kabelbeschriftung
page-needs-javascript = Diese Seite braucht JavaScript.
page-no-diagnosis = ecg-gate bewertet nur die Signalqualität. Es stellt keine Diagnose und ist kein zugelassenes Medizinprodukt.
page-yes = Ja
page-no = Nein
page-percent = { $value } %
page-site = Standort
page-device = Gerät
page-reference = Referenz
page-acceptable = Ausreichend
page-unacceptable = Unzureichend

## The key

page-enter-key = Schlüssel
page-forget-key = Abmelden
page-key-title = Zugangsschlüssel
page-key = Schlüssel
page-key-kept = Er bleibt gespeichert, bis Sie diesen Tab schließen.
page-use-key = Schlüssel verwenden
page-cancel = Abbrechen
page-key-prompt = Geben Sie den Schlüssel ein, den Sie von Ihrem Administrator erhalten haben.
page-key-needed = Dieser Dienst braucht einen Schlüssel.
page-key-refused = Dieser Schlüssel wurde abgelehnt. Geben Sie einen anderen ein.

## Waiting and failing. The service's own reason follows a refusal, in English.

page-loading = Wird geladen …
page-sending = Die Aufzeichnung wird gesendet …
page-checking = Die Aufzeichnung wird geprüft …
page-retrying = Die Aufzeichnung ist nicht angekommen. Lassen Sie diese Seite offen: Sie wird erneut gesendet.
page-try-again = Erneut versuchen
page-unreachable = Der Dienst ist nicht erreichbar. Prüfen Sie die Verbindung und versuchen Sie es erneut.
page-busy = Der Dienst kann gerade nicht antworten.
page-refused = Der Dienst konnte das nicht ausführen.
page-problem-forbidden = Dieser Schlüssel erlaubt das nicht.
page-problem-not_found = Das wurde nicht gefunden.
page-problem-empty_upload = Die Datei ist leer.
page-problem-too_large = Die Datei ist zu groß.
page-problem-unsupported_format = Aus dieser Datei lässt sich kein EKG lesen. Exportieren Sie die Aufzeichnung in einem anderen Format vom Gerät.
page-problem-malformed_file = Die Datei lässt sich so nicht lesen. Exportieren Sie sie erneut vom Gerät.
page-problem-incomplete_record = Eine Datei dieser Aufzeichnung fehlt. Wählen Sie alle zugehörigen Dateien zusammen aus.
page-problem-invalid_recording = Diese Aufzeichnung lässt sich nicht bewerten.
page-problem-unknown_leads = Es ist unklar, welche Ableitung welche ist.

## Taking a recording in

page-question = Ist dieses EKG auswertbar?
page-drop = Legen Sie hier eine Datei ab: das PDF des Geräts, DICOM, SCP-ECG, XML, EDF, ATC, CSV, Excel, JSON oder die beiden Dateien einer WFDB-Aufzeichnung.
page-choose-files = Dateien auswählen
page-samples = Oder ein synthetisches Beispiel testen
page-sample-clean = Sauber
page-sample-loose-electrode = Lose Elektrode
page-sample-swapped-arms = Arme vertauscht
page-sample-reference = Beispiel: { $name }
page-labels = Standort, Gerät und Referenz der nächsten Datei
page-reference-no-names = Referenz (keine Namen)
page-expected-leads = Das Gerät erfasst
page-twelve-leads = 12 Ableitungen
page-limb-leads = Die 6 Extremitätenableitungen
page-only-lead-i = Nur Ableitung I
page-only-lead-ii = Nur Ableitung II

## What a file does not state

page-needs-more = Zu dieser Datei fehlen noch Angaben
page-lacks-rate = Sie nennt ihre Abtastrate nicht.
page-lacks-unit = Sie nennt die Einheit ihrer Werte nicht.
page-lacks-leads = Sie nennt die Namen der Ableitungen nicht.
page-look-in-manual = Sehen Sie im Handbuch oder in den Exporteinstellungen des Geräts nach.
page-sampling-rate = Abtastrate (Hz)
page-unit = Einheit der Werte
page-choose = Auswählen
page-millivolts = Millivolt (mV)
page-microvolts = Mikrovolt (µV)
page-volts = Volt (V)
page-counts = Rohwerte
page-gain = Rohwert je mV
page-lead-order = Ableitungen in der Reihenfolge der Datei
page-check-again = Erneut prüfen

## The result

page-line-accept = Diese Aufzeichnung ist gut genug zum Befunden.
page-line-review = Diese Aufzeichnung ist auswertbar, aber vielleicht stimmt etwas nicht.
page-line-retake = Diese Aufzeichnung ist nicht gut genug zum Befunden.
page-quality-score = Qualität
page-usable-leads = Lesbare Ableitungen
page-some-of = { $some } von { $all }
page-heart-rate = Herzfrequenz
page-what-to-do = Was zu tun ist
page-blocking = Unbedingt beheben
page-warning = Bitte prüfen
page-patient-first = Patient zuerst
page-nothing-to-fix = Es ist nichts zu beheben. Senden Sie die Aufzeichnung weiter.
page-borderline = Die Qualität ist grenzwertig. Sehen Sie sich die Kurve an und zeichnen Sie erneut auf, wenn der Patient noch da ist.
page-all-leads = Alle Ableitungen
page-leads =
    { $leads_count ->
        [one] Ableitung { $leads }
       *[other] Ableitungen { $leads }
    }
page-show-span = Kurve { $span } zeigen
page-about = Zu dieser Aufzeichnung
page-recorded-at = Aufgezeichnet
page-checked-at = Geprüft
page-verdict = Urteil
page-file = Datei
page-signal = Signal
page-part-judged = Bester, bewerteter Abschnitt
page-model = Modell
page-rule = Regel
page-assessment = Bewertung
page-assumed = Hinweise zum Einlesen der Datei

## The torso. Right and left are always the patient's.

page-electrodes = Elektroden
page-electrodes-to-fix = Zu prüfende Elektroden
page-no-electrode = Keine einzelne Elektrode fällt auf.
page-torso =
    { $electrodes_count ->
        [0] Ein Oberkörper von vorn.
       *[other] Ein Oberkörper von vorn, mit Markierung an { $electrodes }.
    }
page-patients-right = Patient rechts
page-patients-left = Patient links
page-cable-white = { $label }, weiß
page-cable-black = { $label }, schwarz
page-cable-red = { $label }, rot
page-cable-yellow = { $label }, gelb
page-cable-green = { $label }, grün
page-cable-blue = { $label }, blau
page-cable-orange = { $label }, orange
page-cable-violet = { $label }, violett
page-cable-brown = { $label }, braun
page-place-RA = Rechter Arm, knapp über dem Handgelenk
page-place-LA = Linker Arm, knapp über dem Handgelenk
page-place-RL = Rechtes Bein, knapp über dem Knöchel
page-place-LL = Linkes Bein, knapp über dem Knöchel
page-place-V1 = Zwischen der 4. und 5. Rippe, am rechten Rand des Brustbeins
page-place-V2 = Zwischen der 4. und 5. Rippe, am linken Rand des Brustbeins
page-place-V3 = In der Mitte zwischen { $V2 } und { $V4 }
page-place-V4 = Zwischen der 5. und 6. Rippe, unter der Mitte des linken Schlüsselbeins
page-place-V5 = Auf Höhe von { $V4 }, in der linken vorderen Axillarlinie
page-place-V6 = Auf Höhe von { $V4 }, in der linken mittleren Axillarlinie

## The plot

page-recording = Die Aufzeichnung
page-plot = EKG-Kurve
page-plot-description =
    { $leads_count ->
        [0] Die Ableitungen auf EKG-Papier. Alle sind lesbar.
        [one] Die Ableitungen auf EKG-Papier. { $leads } ist unlesbar.
       *[other] Die Ableitungen auf EKG-Papier. { $leads } sind unlesbar.
    }
page-drawing = Wird gezeichnet …
page-not-drawn = Die Kurve konnte nicht gezeichnet werden.
page-no-waveform = Es gibt keine Kurve, weil dieser Dienst nur Urteile und keine Signale speichert.
page-enlarge = Vergrößern
page-save = Speichern
page-print = Drucken
page-move = Durch die Aufzeichnung blättern
page-show-judged = Bewerteten Abschnitt zeigen

## Lead by lead. Each index has a title and a meaning.

page-lead-by-lead = Nach Ableitung
page-indices = Kennwerte jeder Ableitung
page-index = Kennwert
page-derived = { "*" } Aus den anderen Extremitätenableitungen berechnet.
page-index-usable = Lesbar
page-meaning-usable = Ob diese Ableitung auswertbar ist.
page-index-score = Bewertung
page-meaning-score = Die Wahrscheinlichkeit dafür.
page-index-lead_fall = Flach
page-meaning-lead_fall = Die Ableitung ändert sich um weniger als 0,025 mV, wie bei einer gelösten Elektrode.
page-index-baseline_max_mv = Versatz der Grundlinie (mV)
page-meaning-baseline_max_mv = Wie weit sich die Grundlinie von null entfernt.
page-index-baseline_drift_s = Drift der Grundlinie (s)
page-meaning-baseline_drift_s = Wie lange die Grundlinie jenseits von 1,5 mV bleibt.
page-index-huge_amplitude_samples = Übergroße Abtastwerte
page-meaning-huge_amplitude_samples = Abtastwerte über 5 mV, was wenige Herzen erreichen.
page-index-low_frequency_power_ratio = Langsamer Anteil
page-meaning-low_frequency_power_ratio = Relative Leistung unter 1 Hz. Steigt mit Atmung und Bewegung.
page-index-high_frequency_power_ratio = Schneller Anteil
page-meaning-high_frequency_power_ratio = Relative Leistung über 10 Hz. Steigt mit Muskelartefakten und Netzbrummen.
page-index-lz_complexity = LZ-Komplexität
page-meaning-lz_complexity = Wie wenig sich die Kurve wiederholt. Etwa 1 bei reinem Rauschen.
page-index-encoded_lz_complexity = Kodierte LZ-Komplexität
page-meaning-encoded_lz_complexity = Dasselbe, zusätzlich mit Richtung und Größe jedes Schritts.
page-index-permutation_entropy = Permutationsentropie
page-meaning-permutation_entropy = Wie zackig die Kurve ist, von 0 (glatt) bis 1 (zufällig).

## The list of past assessments

page-filters = Filter
page-from = Ab
page-to = Bis einschließlich
page-any = Alle
page-patient-alert = Patientenalarm
page-result = Ergebnis
page-finding = Problem
page-findings = Probleme
page-clinician = Arzt
page-reviewed = Erfasst
page-not-reviewed = Noch offen
page-by-day = Nach Tagen
page-by-week = Nach Wochen
page-apply-filters = Filtern
page-clear-filters = Zurücksetzen
page-assessments = Bewertungen
page-show-more = Mehr anzeigen
page-export = Als CSV exportieren
page-no-match = Keine Bewertung passt zu diesen Filtern.
page-nothing-yet = Bisher wurde nichts geprüft.

## Their summary

page-summary = Übersicht
page-recordings = Aufzeichnungen
page-total = Gesamt
page-rejected = Abgelehnt
page-rejection-rate = Ablehnungsquote
page-patient-alerts = Patientenalarme
page-agreement = Ärztliche Urteile
page-reviews = Beurteilt
page-agreed = Übereinstimmung
page-wrongly-accepted = Zu Unrecht angenommen
page-wrongly-rejected = Zu Unrecht abgelehnt
page-by-cause = Häufigste Ursachen
page-by-electrode = Störungen nach Elektrode
page-by-site = Nach Standort
page-by-device = Nach Gerät
page-commonest = Am häufigsten
page-not-given = Ohne Angabe
page-trend = Trend
page-trend-by-day = Trend nach Tagen
page-trend-by-week = Trend nach Wochen
page-trend-chart = Aufzeichnungen und Ablehnungen im Zeitverlauf. Die Zahlen stehen in der Tabelle darunter.
page-period = { $day }: { $rejected } von { $total } abgelehnt
page-as-table = Als Tabelle anzeigen

## A clinician's own verdict

page-back = Zurück zum Verlauf
page-review = Ärztliches Urteil
page-no-review = Noch keines. War diese Aufzeichnung für Sie auswertbar?
page-review-on =
    { $verdict ->
        [acceptable] Am { $time } als ausreichend beurteilt.
       *[unacceptable] Am { $time } als unzureichend beurteilt.
    }
page-review-by =
    { $verdict ->
        [acceptable] Am { $time } von { $reviewer } als ausreichend beurteilt.
       *[unacceptable] Am { $time } von { $reviewer } als unzureichend beurteilt.
    }
page-reviewer = Ihr Name
page-note = Notiz (ohne Namen des Patienten)
page-withdraw = Zurücknehmen
page-not-saved = Nicht gespeichert.
