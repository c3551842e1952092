### Notes on leads that were recorded in turn.
layout-in-turn = The leads were recorded in turn, in a { $layout } layout: { $count } groups of { $seconds } s each. Each lead was judged on its own stretch.
layout-one-turn = The expected leads were recorded in one turn of a layout, and were judged on its { $seconds } s.
layout-packed = The beats do not line up between the { $count } groups of leads, so they were taken as recorded in turn, in a { $layout } layout. Each group was judged by itself.
layout-strips = { $leads_count ->
    [one] Lead { $leads } runs throughout, as a rhythm strip.
   *[other] Leads { $leads } run throughout, as rhythm strips.
}
layout-no-strip = There is no rhythm strip, so the rate and any pause were pieced together from the groups.
layout-unchecked = Leads of different groups could not be compared, so swapped chest cables, and leads that copy or contradict those of another group, were not checked.
layout-default-model = The chosen model needs leads that were recorded together, so the default model gave the verdict.
