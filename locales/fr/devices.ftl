### Notes on what was assumed or ignored in a device's file.
device-names-replaced = Les noms de dérivation du fichier ont été remplacés par ceux de `leads`.
device-numbered-limbs = Les dérivations 1, 2 et 3 ont été prises pour I, II et III.
device-ignored-named = Ce qui ne fait pas partie des douze dérivations standard a été ignoré : { $names }.
device-ignored-unnamed = { $count ->
    [one] Ce qui ne fait pas partie des douze dérivations standard a été ignoré : { $count } signal sans nom de dérivation connu.
   *[other] Ce qui ne fait pas partie des douze dérivations standard a été ignoré : { $count } signaux sans nom de dérivation connu.
}
device-ignored-both = { $count ->
    [one] Ce qui ne fait pas partie des douze dérivations standard a été ignoré : { $names } et { $count } signal sans nom de dérivation connu.
   *[other] Ce qui ne fait pas partie des douze dérivations standard a été ignoré : { $names } et { $count } signaux sans nom de dérivation connu.
}
device-several-groups = Le fichier contient { $count } groupes de signaux distincts. Seul le numéro { $chosen }, le premier des plus complets, a été lu.
device-calibration-tail = La dernière des 11 secondes a été écartée, car elle contient l’impulsion d’étalonnage.
device-channel-count = Le fichier indique un nombre de voies erroné ; il en définit et en contient { $count }.
device-pauses = Les interruptions de l’enregistrement comptent comme des échantillons manquants.
device-other-rates = Signaux ignorés en raison d’une autre fréquence d’échantillonnage : { $count }.
device-fewer-samples = Le fichier contient moins d’échantillons qu’il n’en annonce ; ceux qu’il contient ont été lus.
device-lossy = La compression du fichier est avec perte et a lissé le signal entre les battements.
device-no-checksum-fits = Aucun signal ne correspond à sa somme de contrôle dans l’en-tête WFDB ; le fichier de signaux est peut-être modifié, endommagé ou issu d’un autre enregistrement.
device-checksums-fail = { $count ->
    [one] { $count } des { $total } signaux ne correspond pas à sa somme de contrôle dans l’en-tête WFDB ; le fichier de signaux est peut-être modifié ou endommagé.
   *[other] { $count } des { $total } signaux ne correspondent pas à leur somme de contrôle dans l’en-tête WFDB ; le fichier de signaux est peut-être modifié ou endommagé.
}
device-signal-file-not-sent = Un fichier de signaux qui ne contient aucune dérivation standard n’a pas été envoyé.
device-record-count = L’en-tête donne { $stated } comme nombre de blocs de données, mais le fichier en contient { $held }. Ceux qu’il contient ont été lus.
device-several-strips = Le fichier contient { $count } tracés séparés par de longues interruptions. Seul le numéro { $chosen }, le premier des plus longs, a été lu.
device-repeated-leads = { $leads_count ->
    [one] La dérivation { $leads } figure plusieurs fois. La première de ses copies les plus complètes a été lue.
   *[other] Les dérivations { $leads } figurent plusieurs fois. Pour chacune, la première des copies les plus complètes a été lue.
}
device-derived-leads = { $leads_count ->
    [one] L’appareil a calculé la dérivation { $leads } à partir d’autres au lieu de la mesurer.
   *[other] L’appareil a calculé les dérivations { $leads } à partir d’autres au lieu de les mesurer.
}
device-withdrawn = { $count ->
    [one] { $count } ressource Observation a été ignorée, car son statut indique qu’elle est retirée.
   *[other] { $count } ressources Observation ont été ignorées, car leur statut indique qu’elles sont retirées.
}
device-period-in-seconds = La période d’échantillonnage a été lue en secondes, comme l’écrivent les exports HealthKit, et non en millisecondes.
device-untimed-turns = Le fichier ne donne pas les temps de ses courts groupes de dérivations. Ils ont été tenus pour consécutifs.
advice-device-test-data = L’appareil a marqué cet enregistrement comme données de test, et non d’un patient : désactivez son mode de test ou de démonstration, puis enregistrez de nouveau.
advice-device-lead-off = { $leads_count ->
    [one] L’appareil a marqué la dérivation { $leads } comme débranchée : appuyez sur ses électrodes et vérifiez les pinces, puis enregistrez de nouveau.
   *[other] L’appareil a marqué les dérivations { $leads } comme débranchées : appuyez sur leurs électrodes et vérifiez les pinces, puis enregistrez de nouveau.
}
advice-device-invalid = { $leads_count ->
    [one] L’appareil a marqué la dérivation { $leads } comme invalide ou douteuse : vérifiez ses électrodes et le câble, puis enregistrez de nouveau.
   *[other] L’appareil a marqué les dérivations { $leads } comme invalides ou douteuses : vérifiez leurs électrodes et le câble, puis enregistrez de nouveau.
}
advice-device-uncalibrated = { $leads_count ->
    [one] L’appareil a marqué la dérivation { $leads } comme non étalonnée ; son amplitude peut être fausse : étalonnez l’appareil, puis enregistrez de nouveau.
   *[other] L’appareil a marqué les dérivations { $leads } comme non étalonnées ; leur amplitude peut être fausse : étalonnez l’appareil, puis enregistrez de nouveau.
}
advice-device-past-limits = { $leads_count ->
    [one] L’appareil indique que la dérivation { $leads } a dépassé ses limites ; des pics sont donc écrêtés : laissez le tracé se stabiliser ou baissez le gain, puis enregistrez de nouveau.
   *[other] L’appareil indique que les dérivations { $leads } ont dépassé ses limites ; des pics sont donc écrêtés : laissez le tracé se stabiliser ou baissez le gain, puis enregistrez de nouveau.
}
