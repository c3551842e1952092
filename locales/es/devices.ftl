### Notes on what was assumed or ignored in a device's file.
device-names-replaced = Los nombres de derivación del archivo se sustituyeron por los de `leads`.
device-numbered-limbs = Las derivaciones 1, 2 y 3 se tomaron como I, II y III.
device-ignored-named = Se ignoró lo que no está entre las doce derivaciones estándar: { $names }.
device-ignored-unnamed = { $count ->
    [one] Se ignoró lo que no está entre las doce derivaciones estándar: { $count } señal sin nombre de derivación conocido.
   *[other] Se ignoró lo que no está entre las doce derivaciones estándar: { $count } señales sin nombre de derivación conocido.
}
device-ignored-both = { $count ->
    [one] Se ignoró lo que no está entre las doce derivaciones estándar: { $names } y { $count } señal sin nombre de derivación conocido.
   *[other] Se ignoró lo que no está entre las doce derivaciones estándar: { $names } y { $count } señales sin nombre de derivación conocido.
}
device-several-groups = El archivo contiene { $count } grupos de señales separados. Solo se leyó el número { $chosen }, el primero de los más completos.
device-calibration-tail = Se omitió el último de los 11 segundos, pues contiene el pulso de calibración.
device-channel-count = El archivo indica mal su número de canales; los definidos y almacenados son { $count }.
device-pauses = Las interrupciones del registro cuentan como muestras perdidas.
device-other-rates = Señales ignoradas por tener otra frecuencia de muestreo: { $count }.
device-fewer-samples = El archivo contiene menos muestras de las que indica; se leyeron las que contiene.
device-lossy = La compresión del archivo tiene pérdidas y ha suavizado la señal entre los latidos.
device-no-checksum-fits = Ninguna señal coincide con su suma de verificación en la cabecera WFDB, así que el archivo de señales puede estar editado, dañado o ser de otro registro.
device-checksums-fail = { $count ->
    [one] { $count } de las { $total } señales no coincide con su suma de verificación en la cabecera WFDB, así que el archivo de señales puede estar editado o dañado.
   *[other] { $count } de las { $total } señales no coinciden con su suma de verificación en la cabecera WFDB, así que el archivo de señales puede estar editado o dañado.
}
device-signal-file-not-sent = No se envió un archivo de señales que no contiene ninguna derivación estándar.
device-record-count = La cabecera indica { $stated } como número de bloques de datos, pero el archivo contiene { $held }. Se leyeron los que contiene.
device-several-strips = El archivo contiene { $count } tiras separadas por interrupciones largas. Solo se leyó la número { $chosen }, la primera de las más largas.
device-repeated-leads = { $leads_count ->
    [one] La derivación { $leads } está guardada más de una vez. Se leyó la primera de sus copias más completas.
   *[other] Las derivaciones { $leads } están guardadas más de una vez. De cada una se leyó la primera de las copias más completas.
}
device-derived-leads = { $leads_count ->
    [one] El equipo calculó la derivación { $leads } a partir de otras en lugar de medirla.
   *[other] El equipo calculó las derivaciones { $leads } a partir de otras en lugar de medirlas.
}
device-withdrawn = { $count ->
    [one] Se ignoró { $count } recurso Observation, pues su estado indica que fue retirado.
   *[other] Se ignoraron { $count } recursos Observation, pues su estado indica que fueron retirados.
}
device-period-in-seconds = El periodo de muestreo se leyó en segundos, como lo escriben las exportaciones de HealthKit, y no en milisegundos.
device-untimed-turns = El archivo no indica los tiempos de sus grupos cortos de derivaciones. Se tomaron como consecutivos.
advice-device-test-data = El equipo marcó este registro como datos de prueba, no de un paciente: desactive el modo de prueba o demostración y registre de nuevo.
advice-device-lead-off = { $leads_count ->
    [one] El equipo marcó la derivación { $leads } como desconectada: presione sus electrodos, revise las pinzas y registre de nuevo.
   *[other] El equipo marcó las derivaciones { $leads } como desconectadas: presione sus electrodos, revise las pinzas y registre de nuevo.
}
advice-device-invalid = { $leads_count ->
    [one] El equipo marcó la derivación { $leads } como no válida o dudosa: revise sus electrodos y el cable y registre de nuevo.
   *[other] El equipo marcó las derivaciones { $leads } como no válidas o dudosas: revise sus electrodos y el cable y registre de nuevo.
}
advice-device-uncalibrated = { $leads_count ->
    [one] El equipo marcó la derivación { $leads } como no calibrada, así que su amplitud puede ser errónea: calibre el equipo y registre de nuevo.
   *[other] El equipo marcó las derivaciones { $leads } como no calibradas, así que su amplitud puede ser errónea: calibre el equipo y registre de nuevo.
}
advice-device-past-limits = { $leads_count ->
    [one] El equipo indica que la derivación { $leads } superó sus límites, así que hay picos recortados: deje que el trazado se estabilice o baje la ganancia y registre de nuevo.
   *[other] El equipo indica que las derivaciones { $leads } superaron sus límites, así que hay picos recortados: deje que el trazado se estabilice o baje la ganancia y registre de nuevo.
}
