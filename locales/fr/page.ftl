### The page's Check and History views.

## Around every view

page-views = Vues
page-tab-check = Vérifier
page-check-title = Vérifier un tracé
page-history = Historique
page-tab-live = Direct
page-live-title = Guidage en direct
page-past-assessment = Évaluation passée
page-language = Langue
page-electrode-labels = Repères des câbles
page-needs-javascript = Cette page a besoin de JavaScript.
page-no-diagnosis = ecg-gate n’évalue que la qualité du signal. Il ne pose aucun diagnostic et n’est pas un dispositif médical certifié.
page-yes = Oui
page-no = Non
page-percent = { $value } %
page-site = Site
page-device = Appareil
page-reference = Référence
page-acceptable = Acceptable
page-unacceptable = Inacceptable

## The key

page-enter-key = Saisir la clé
page-forget-key = Oublier la clé
page-key-title = Clé d’accès
page-key = Clé
page-key-kept = Elle est conservée jusqu’à la fermeture de cet onglet.
page-use-key = Utiliser cette clé
page-cancel = Annuler
page-key-prompt = Saisissez la clé que votre administrateur vous a donnée.
page-key-needed = Ce service demande une clé.
page-key-refused = Cette clé a été refusée. Saisissez-en une autre.

## Waiting and failing. The service's own reason follows a refusal, in English.

page-loading = Chargement…
page-sending = Envoi du tracé…
page-checking = Vérification du tracé…
page-retrying = Le tracé n’est pas passé. Gardez cette page ouverte : il va être renvoyé.
page-try-again = Réessayer
page-unreachable = Le service est injoignable. Vérifiez la connexion, puis réessayez.
page-busy = Le service ne peut pas répondre pour le moment.
page-refused = Le service n’a pas pu le faire.
page-problem-forbidden = Cette clé ne le permet pas.
page-problem-not_found = C’est introuvable.
page-problem-empty_upload = Le fichier est vide.
page-problem-too_large = Le fichier est trop volumineux.
page-problem-unsupported_format = Aucun ECG ne peut être lu dans ce fichier. Exportez le tracé depuis l’appareil dans un autre format.
page-problem-malformed_file = Le fichier est illisible en l’état. Exportez-le de nouveau depuis l’appareil.
page-problem-incomplete_record = Il manque un fichier de cet enregistrement. Choisissez tous ses fichiers à la fois.
page-problem-invalid_recording = Cet enregistrement ne peut pas être évalué.
page-problem-unknown_leads = Les dérivations ne peuvent pas être identifiées.

## Taking a recording in

page-question = Cet ECG est-il interprétable ?
page-drop = Déposez un fichier ici : le PDF de l’appareil, DICOM, SCP-ECG, XML, EDF, ATC, CSV, Excel, JSON ou les deux fichiers d’un enregistrement WFDB.
page-choose-files = Choisir des fichiers
page-samples = Ou essayez un exemple synthétique
page-sample-clean = Propre
page-sample-loose-electrode = Électrode décollée
page-sample-swapped-arms = Bras inversés
page-sample-reference = Exemple : { $name }
page-labels = Site, appareil et référence du prochain fichier
page-reference-no-names = Référence (sans nom)
page-expected-leads = L’appareil enregistre
page-twelve-leads = 12 dérivations
page-limb-leads = Les 6 dérivations des membres
page-only-lead-i = La dérivation I seule
page-only-lead-ii = La dérivation II seule

## What a file does not state

page-needs-more = Il manque quelques informations sur ce fichier
page-lacks-rate = Il n’indique pas sa fréquence d’échantillonnage.
page-lacks-unit = Il n’indique pas l’unité de ses valeurs.
page-lacks-leads = Il n’indique pas le nom des dérivations.
page-look-in-manual = Consultez le manuel de l’appareil ou ses réglages d’export.
page-sampling-rate = Fréquence d’échantillonnage (Hz)
page-unit = Unité des valeurs
page-choose = Choisir
page-millivolts = Millivolts (mV)
page-microvolts = Microvolts (µV)
page-volts = Volts (V)
page-counts = Valeurs brutes
page-gain = Valeur brute pour 1 mV
page-lead-order = Dérivations, dans l’ordre du fichier
page-check-again = Vérifier de nouveau

## The result

page-line-accept = Ce tracé est assez net pour être interprété.
page-line-review = Ce tracé est interprétable, mais il y a peut-être un problème.
page-line-retake = Ce tracé n’est pas assez net pour être interprété.
page-quality-score = Qualité
page-usable-leads = Dérivations lisibles
page-some-of = { $some } sur { $all }
page-heart-rate = Fréquence cardiaque
page-what-to-do = Que faire
page-blocking = À corriger
page-warning = À vérifier
page-patient-first = Le patient d’abord
page-nothing-to-fix = Il n’y a rien à corriger. Transmettez le tracé.
page-borderline = La qualité est limite. Regardez le tracé et refaites-le si le patient est encore là.
page-all-leads = Toutes les dérivations
page-leads =
    { $leads_count ->
        [one] Dérivation { $leads }
       *[other] Dérivations { $leads }
    }
page-show-span = Voir { $span }
page-about = À propos de ce tracé
page-recorded-at = Enregistré
page-checked-at = Vérifié
page-verdict = Avis
page-file = Fichier
page-signal = Signal
page-part-judged = Meilleur passage, celui évalué
page-model = Modèle
page-rule = Règle
page-assessment = Évaluation
page-assumed = Remarques sur la lecture du fichier

## The torso. Right and left are always the patient's.

page-electrodes = Électrodes
page-electrodes-to-fix = Électrodes à corriger
page-no-electrode = Aucune électrode n’est en cause en particulier.
page-torso =
    { $electrodes_count ->
        [0] Un torse de face.
       *[other] Un torse de face, avec une marque sur { $electrodes }.
    }
page-patients-right = Droite du patient
page-patients-left = Gauche du patient
page-cable-white = { $label }, blanc
page-cable-black = { $label }, noir
page-cable-red = { $label }, rouge
page-cable-yellow = { $label }, jaune
page-cable-green = { $label }, vert
page-cable-blue = { $label }, bleu
page-cable-orange = { $label }, orange
page-cable-violet = { $label }, violet
page-cable-brown = { $label }, marron
page-place-RA = Bras droit, juste au-dessus du poignet
page-place-LA = Bras gauche, juste au-dessus du poignet
page-place-RL = Jambe droite, juste au-dessus de la cheville
page-place-LL = Jambe gauche, juste au-dessus de la cheville
page-place-V1 = Quatrième espace intercostal, au bord droit du sternum
page-place-V2 = Quatrième espace intercostal, au bord gauche du sternum
page-place-V3 = À mi-distance entre { $V2 } et { $V4 }
page-place-V4 = Cinquième espace intercostal, sur la ligne médioclaviculaire gauche
page-place-V5 = À la hauteur de { $V4 }, sur la ligne axillaire antérieure gauche
page-place-V6 = À la hauteur de { $V4 }, sur la ligne axillaire moyenne gauche

## The plot

page-recording = Le tracé
page-plot = Tracé de l’ECG
page-plot-description =
    { $leads_count ->
        [0] Les dérivations sur papier ECG. Toutes sont lisibles.
        [one] Les dérivations sur papier ECG. { $leads } est illisible.
       *[other] Les dérivations sur papier ECG. { $leads } sont illisibles.
    }
page-drawing = Le tracé arrive…
page-not-drawn = Le tracé n’a pas pu être affiché.
page-no-waveform = Il n’y a pas de tracé, car ce service conserve les avis mais pas les signaux.
page-enlarge = Agrandir
page-save = Enregistrer
page-print = Imprimer
page-move = Parcourir le tracé
page-show-judged = Voir le passage évalué

## Lead by lead. Each index has a title and a meaning.

page-lead-by-lead = Par dérivation
page-indices = Indices de chaque dérivation
page-index = Indice
page-derived = { "*" } Calculée à partir des autres dérivations des membres.
page-index-usable = Lisible
page-meaning-usable = Indique si cette dérivation est interprétable.
page-index-score = Score
page-meaning-score = La probabilité qu’elle le soit.
page-index-lead_fall = Plate
page-meaning-lead_fall = La dérivation varie de moins de 0,025 mV, comme quand une électrode est décollée.
page-index-baseline_max_mv = Décalage de la ligne de base (mV)
page-meaning-baseline_max_mv = L’écart maximal entre la ligne de base et zéro.
page-index-baseline_drift_s = Dérive de la ligne de base (s)
page-meaning-baseline_drift_s = Le temps que la ligne de base passe au-delà de 1,5 mV.
page-index-huge_amplitude_samples = Échantillons démesurés
page-meaning-huge_amplitude_samples = Les échantillons au-delà de 5 mV, ce que peu de cœurs atteignent.
page-index-low_frequency_power_ratio = Puissance lente
page-meaning-low_frequency_power_ratio = La puissance relative sous 1 Hz. Elle monte avec la respiration et le mouvement.
page-index-high_frequency_power_ratio = Puissance rapide
page-meaning-high_frequency_power_ratio = La puissance relative au-dessus de 10 Hz. Elle monte avec les parasites musculaires et du secteur.
page-index-lz_complexity = Complexité LZ
page-meaning-lz_complexity = Plus elle est haute, moins le tracé se répète. Environ 1 pour du bruit pur.
page-index-encoded_lz_complexity = Complexité LZ codée
page-meaning-encoded_lz_complexity = La même, en comptant aussi le sens et la taille de chaque pas.
page-index-permutation_entropy = Entropie de permutation
page-meaning-permutation_entropy = L’irrégularité du tracé, de 0 (lisse) à 1 (aléatoire).

## The list of past assessments

page-filters = Filtres
page-from = Du
page-to = Au (inclus)
page-any = Indifférent
page-patient-alert = Alerte patient
page-result = Résultat
page-finding = Problème
page-findings = Problèmes
page-clinician = Médecin
page-reviewed = Donné
page-not-reviewed = En attente
page-by-day = Par jour
page-by-week = Par semaine
page-apply-filters = Filtrer
page-clear-filters = Effacer
page-assessments = Évaluations
page-show-more = Afficher la suite
page-export = Exporter en CSV
page-no-match = Aucune évaluation ne correspond à ces filtres.
page-nothing-yet = Rien n’a encore été vérifié.

## Their summary

page-summary = Synthèse
page-recordings = Tracés
page-total = Total
page-rejected = Rejetés
page-rejection-rate = Taux de rejet
page-patient-alerts = Alertes patient
page-agreement = Avis des médecins
page-reviews = Relus
page-agreed = Concordance
page-wrongly-accepted = Acceptés à tort
page-wrongly-rejected = Rejetés à tort
page-by-cause = Causes les plus fréquentes
page-by-electrode = Défauts par électrode
page-by-site = Par site
page-by-device = Par appareil
page-commonest = Le plus fréquent
page-not-given = Non indiqué
page-trend = Tendance
page-trend-by-day = Tendance par jour
page-trend-by-week = Tendance par semaine
page-trend-chart = Les tracés et les rejets au fil du temps. Les chiffres sont dans le tableau qui suit.
page-period =
    { $rejected ->
        [one] { $day } : { $rejected } rejeté sur { $total }
       *[other] { $day } : { $rejected } rejetés sur { $total }
    }
page-as-table = Afficher en tableau

## A clinician's own verdict

page-back = Retour à l’historique
page-review = Avis du médecin
page-no-review = Aucun pour l’instant. Ce tracé était-il interprétable pour vous ?
page-review-on =
    { $verdict ->
        [acceptable] Jugé acceptable le { $time }.
       *[unacceptable] Jugé inacceptable le { $time }.
    }
page-review-by =
    { $verdict ->
        [acceptable] Jugé acceptable par { $reviewer } le { $time }.
       *[unacceptable] Jugé inacceptable par { $reviewer } le { $time }.
    }
page-reviewer = Votre nom
page-note = Note (sans le nom du patient)
page-withdraw = Retirer
page-not-saved = Non enregistré.
