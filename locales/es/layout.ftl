### Notes on leads that were recorded in turn.
layout-in-turn = Las derivaciones se registraron por turnos, en formato { $layout }: { $count } grupos de { $seconds } s cada uno. Cada derivación se evaluó en su propio tramo.
layout-one-turn = Las derivaciones esperadas se registraron en un solo turno y se evaluaron en sus { $seconds } s.
layout-packed = Los latidos no coinciden entre los { $count } grupos de derivaciones, así que se tomaron como registrados por turnos, en formato { $layout }. Cada grupo se evaluó por separado.
layout-strips = { $leads_count ->
    [one] La derivación { $leads } abarca todo el registro, como tira de ritmo.
   *[other] Las derivaciones { $leads } abarcan todo el registro, como tiras de ritmo.
}
layout-no-strip = No hay tira de ritmo, así que la frecuencia y las posibles pausas se obtuvieron uniendo los grupos.
layout-unchecked = No se pudieron comparar derivaciones de grupos distintos, así que no se comprobó si hay cables precordiales intercambiados ni derivaciones que copien o contradigan las de otro grupo.
layout-default-model = El modelo elegido necesita derivaciones registradas a la vez, así que el veredicto lo dio el modelo predeterminado.
