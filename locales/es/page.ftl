### The page's Check and History views.

## Around every view

page-views = Vistas
page-tab-check = Revisar
page-check-title = Revisar un registro
page-history = Historial
page-tab-live = En vivo
page-live-title = Guía en vivo
page-past-assessment = Evaluación anterior
page-language = Idioma
page-electrode-labels = Etiquetas de los cables
page-needs-javascript = Esta página necesita JavaScript.
page-no-diagnosis = ecg-gate solo evalúa la calidad de la señal. No diagnostica y no es un dispositivo médico autorizado.
page-yes = Sí
page-no = No
page-percent = { $value } %
page-site = Centro
page-device = Equipo
page-reference = Referencia
page-acceptable = Aceptable
page-unacceptable = Inaceptable

## The key

page-enter-key = Clave
page-forget-key = Olvidar clave
page-key-title = Clave de acceso
page-key = Clave
page-key-kept = Se guarda hasta que cierre esta pestaña.
page-use-key = Usar esta clave
page-cancel = Cancelar
page-key-prompt = Escriba la clave que le dio su administrador.
page-key-needed = Este servicio necesita una clave.
page-key-refused = Esa clave fue rechazada. Escriba otra.

## Waiting and failing. The service's own reason follows a refusal, in English.

page-loading = Cargando…
page-sending = Enviando el registro…
page-checking = Revisando el registro…
page-retrying = El registro no llegó. Deje esta página abierta: se enviará de nuevo.
page-try-again = Reintentar
page-unreachable = No se puede conectar con el servicio. Revise la conexión y vuelva a intentarlo.
page-busy = El servicio no puede responder en este momento.
page-refused = El servicio no pudo hacerlo.
page-problem-forbidden = Esta clave no lo permite.
page-problem-not_found = No se encontró.
page-problem-empty_upload = El archivo está vacío.
page-problem-too_large = El archivo es demasiado grande.
page-problem-unsupported_format = No se puede leer un ECG de este archivo. Exporte el registro desde el equipo en otro formato.
page-problem-malformed_file = El archivo no se puede leer tal como está. Vuelva a exportarlo desde el equipo.
page-problem-incomplete_record = Falta un archivo de este registro. Elija todos sus archivos a la vez.
page-problem-invalid_recording = Este registro no se puede evaluar.
page-problem-unknown_leads = No está claro cuál es cada derivación.

## Taking a recording in

page-question = ¿Se puede leer bien este ECG?
page-drop = Suelte aquí un archivo: el PDF del equipo, DICOM, SCP-ECG, XML, EDF, ATC, CSV, Excel, JSON o los dos archivos de un registro WFDB.
page-choose-files = Elegir archivos
page-samples = O pruebe un ejemplo sintético
page-sample-clean = Limpio
page-sample-loose-electrode = Electrodo suelto
page-sample-swapped-arms = Brazos invertidos
page-sample-reference = Ejemplo: { $name }
page-labels = Centro, equipo y referencia del próximo archivo
page-reference-no-names = Referencia (sin nombres)
page-expected-leads = El equipo registra
page-twelve-leads = 12 derivaciones
page-limb-leads = Las 6 derivaciones de las extremidades
page-only-lead-i = Solo la derivación I
page-only-lead-ii = Solo la derivación II

## What a file does not state

page-needs-more = Faltan algunos datos de este archivo
page-lacks-rate = No indica su frecuencia de muestreo.
page-lacks-unit = No indica la unidad de sus valores.
page-lacks-leads = No indica cuál es cada derivación.
page-look-in-manual = Consulte el manual del equipo o sus ajustes de exportación.
page-sampling-rate = Frecuencia de muestreo (Hz)
page-unit = Unidad de los valores
page-choose = Elija
page-millivolts = Milivoltios (mV)
page-microvolts = Microvoltios (µV)
page-volts = Voltios (V)
page-counts = Cuentas sin escalar
page-gain = Cuentas por mV
page-lead-order = Derivaciones, en el orden del archivo
page-check-again = Revisar de nuevo

## The result

page-line-accept = Este registro es lo bastante claro para leerlo.
page-line-review = Este registro se puede leer, pero puede haber algún problema.
page-line-retake = Este registro no es lo bastante claro para leerlo.
page-quality-score = Calidad
page-usable-leads = Derivaciones legibles
page-some-of = { $some } de { $all }
page-heart-rate = Frecuencia cardíaca
page-what-to-do = Qué hacer
page-blocking = Debe corregirse
page-warning = Conviene revisar
page-patient-first = Primero el paciente
page-nothing-to-fix = No hay nada que corregir. Envíe el registro.
page-borderline = La calidad está en el límite. Mire el trazado y repita el registro si el paciente sigue ahí.
page-all-leads = Todas las derivaciones
page-leads =
    { $leads_count ->
        [one] Derivación { $leads }
       *[other] Derivaciones { $leads }
    }
page-show-span = Ver { $span }
page-about = Datos del registro
page-recorded-at = Registrado
page-checked-at = Revisado
page-verdict = Valoración
page-file = Archivo
page-signal = Señal
page-part-judged = Mejor tramo, el evaluado
page-model = Modelo
page-rule = Regla
page-assessment = Evaluación
page-assumed = Notas sobre la lectura del archivo

## The torso. Right and left are always the patient's.

page-electrodes = Electrodos
page-electrodes-to-fix = Electrodos que corregir
page-no-electrode = No se señala ningún electrodo.
page-torso =
    { $electrodes_count ->
        [0] Un torso de frente.
       *[other] Un torso de frente, con una marca en { $electrodes }.
    }
page-patients-right = Derecha del paciente
page-patients-left = Izquierda del paciente
page-cable-white = { $label }, blanco
page-cable-black = { $label }, negro
page-cable-red = { $label }, rojo
page-cable-yellow = { $label }, amarillo
page-cable-green = { $label }, verde
page-cable-blue = { $label }, azul
page-cable-orange = { $label }, naranja
page-cable-violet = { $label }, violeta
page-cable-brown = { $label }, marrón
page-place-RA = Brazo derecho, justo por encima de la muñeca
page-place-LA = Brazo izquierdo, justo por encima de la muñeca
page-place-RL = Pierna derecha, justo por encima del tobillo
page-place-LL = Pierna izquierda, justo por encima del tobillo
page-place-V1 = Cuarto espacio intercostal, en el borde derecho del esternón
page-place-V2 = Cuarto espacio intercostal, en el borde izquierdo del esternón
page-place-V3 = A medio camino entre { $V2 } y { $V4 }
page-place-V4 = Quinto espacio intercostal, en la línea medioclavicular izquierda
page-place-V5 = A la altura de { $V4 }, en la línea axilar anterior izquierda
page-place-V6 = A la altura de { $V4 }, en la línea axilar media izquierda

## The plot

page-recording = El trazado
page-plot = Gráfica del ECG
page-plot-description =
    { $leads_count ->
        [0] Las derivaciones en papel de ECG. Todas son legibles.
        [one] Las derivaciones en papel de ECG. { $leads } es ilegible.
       *[other] Las derivaciones en papel de ECG. { $leads } son ilegibles.
    }
page-drawing = Dibujando…
page-not-drawn = No se pudo dibujar el trazado.
page-no-waveform = No hay trazado, porque este servicio guarda las valoraciones pero no las señales.
page-enlarge = Ampliar
page-save = Guardar
page-print = Imprimir
page-move = Recorrer el registro
page-show-judged = Ver el tramo evaluado

## Lead by lead. Each index has a title and a meaning.

page-lead-by-lead = Por derivación
page-indices = Índices de cada derivación
page-index = Índice
page-derived = { "*" } Calculada a partir de las otras derivaciones de las extremidades.
page-index-usable = Legible
page-meaning-usable = Si esta derivación se puede leer.
page-index-score = Puntuación
page-meaning-score = La probabilidad de que se pueda.
page-index-lead_fall = Plana
page-meaning-lead_fall = La derivación varía menos de 0,025 mV, como cuando un electrodo está suelto.
page-index-baseline_max_mv = Desvío de la línea de base (mV)
page-meaning-baseline_max_mv = Cuánto se aleja de cero la línea de base.
page-index-baseline_drift_s = Deriva de la línea de base (s)
page-meaning-baseline_drift_s = Tiempo que la línea de base pasa más allá de 1,5 mV.
page-index-huge_amplitude_samples = Muestras enormes
page-meaning-huge_amplitude_samples = Muestras de más de 5 mV, que pocos corazones alcanzan.
page-index-low_frequency_power_ratio = Potencia lenta
page-meaning-low_frequency_power_ratio = Potencia relativa por debajo de 1 Hz. Sube con la respiración y el movimiento.
page-index-high_frequency_power_ratio = Potencia rápida
page-meaning-high_frequency_power_ratio = Potencia relativa por encima de 10 Hz. Sube con el ruido muscular y la interferencia eléctrica.
page-index-lz_complexity = Complejidad LZ
page-meaning-lz_complexity = Lo poco que se repite el trazado. Cerca de 1 si es solo ruido.
page-index-encoded_lz_complexity = Complejidad LZ codificada
page-meaning-encoded_lz_complexity = Lo mismo, contando también el sentido y el tamaño de cada paso.
page-index-permutation_entropy = Entropía de permutación
page-meaning-permutation_entropy = Lo irregular que es el trazado, de 0 (suave) a 1 (aleatorio).

## The list of past assessments

page-filters = Filtros
page-from = Desde
page-to = Hasta (inclusive)
page-any = Cualquiera
page-patient-alert = Alerta de paciente
page-result = Resultado
page-finding = Problema
page-findings = Problemas
page-clinician = Médico
page-reviewed = Anotada
page-not-reviewed = Pendiente
page-by-day = Por día
page-by-week = Por semana
page-apply-filters = Aplicar filtros
page-clear-filters = Borrar
page-assessments = Evaluaciones
page-show-more = Ver más
page-export = Exportar como CSV
page-no-match = Ninguna evaluación coincide con estos filtros.
page-nothing-yet = Aún no se ha revisado nada.

## Their summary

page-summary = Resumen
page-recordings = Registros
page-total = Total
page-rejected = Rechazados
page-rejection-rate = Tasa de rechazo
page-patient-alerts = Alertas de paciente
page-agreement = Valoraciones de los médicos
page-reviews = Valorados
page-agreed = Concordancia
page-wrongly-accepted = Aceptados por error
page-wrongly-rejected = Rechazados por error
page-by-cause = Causas más frecuentes
page-by-electrode = Fallos por electrodo
page-by-site = Por centro
page-by-device = Por equipo
page-commonest = Lo más frecuente
page-not-given = Sin indicar
page-trend = Tendencia
page-trend-by-day = Tendencia por día
page-trend-by-week = Tendencia por semana
page-trend-chart = Registros y rechazos a lo largo del tiempo. Las cifras están en la tabla siguiente.
page-period =
    { $rejected ->
        [one] { $day }: { $rejected } de { $total } rechazado
       *[other] { $day }: { $rejected } de { $total } rechazados
    }
page-as-table = Ver como tabla

## A clinician's own verdict

page-back = Volver al historial
page-review = Valoración del médico
page-no-review = Aún no hay ninguna. ¿Pudo leer bien este registro?
page-review-on =
    { $verdict ->
        [acceptable] Valorado como aceptable el { $time }.
       *[unacceptable] Valorado como inaceptable el { $time }.
    }
page-review-by =
    { $verdict ->
        [acceptable] Valorado como aceptable por { $reviewer } el { $time }.
       *[unacceptable] Valorado como inaceptable por { $reviewer } el { $time }.
    }
page-reviewer = Su nombre
page-note = Nota (sin el nombre del paciente)
page-withdraw = Retirar
page-not-saved = No se guardó.
