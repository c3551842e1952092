### Notes on leads that were recorded in turn.
layout-in-turn = Les dérivations ont été enregistrées tour à tour, au format { $layout } : { $count } groupes de { $seconds } s chacun. Chaque dérivation a été jugée sur sa propre portion.
layout-one-turn = Les dérivations attendues ont été enregistrées en un seul tour et jugées sur ses { $seconds } s.
layout-packed = Les battements ne coïncident pas entre les { $count } groupes de dérivations ; ils ont donc été tenus pour enregistrés tour à tour, au format { $layout }. Chaque groupe a été jugé à part.
layout-strips = { $leads_count ->
    [one] La dérivation { $leads } couvre tout l’enregistrement, comme tracé de rythme.
   *[other] Les dérivations { $leads } couvrent tout l’enregistrement, comme tracés de rythme.
}
layout-no-strip = Il n’y a pas de tracé de rythme ; la fréquence et les pauses éventuelles ont donc été reconstituées à partir des groupes.
layout-unchecked = Les dérivations de groupes différents n’ont pas pu être comparées ; ni l’inversion de câbles précordiaux, ni les dérivations qui copient ou contredisent celles d’un autre groupe n’ont donc été recherchées.
layout-default-model = Le modèle choisi exige des dérivations enregistrées ensemble ; le verdict vient donc du modèle par défaut.
