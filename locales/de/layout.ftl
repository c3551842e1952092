### Notes on leads that were recorded in turn.
layout-in-turn = Die Ableitungen wurden nacheinander im Format { $layout } aufgezeichnet: { $count } Gruppen zu je { $seconds } s. Jede Ableitung wurde auf ihrem eigenen Abschnitt beurteilt.
layout-one-turn = Die erwarteten Ableitungen wurden in einer einzigen Gruppe aufgezeichnet und auf deren { $seconds } s beurteilt.
layout-packed = Die Schläge der { $count } Ableitungsgruppen fallen nicht zusammen; sie gelten daher als nacheinander im Format { $layout } aufgezeichnet. Jede Gruppe wurde für sich beurteilt.
layout-strips = { $leads_count ->
    [one] Ableitung { $leads } läuft als Rhythmusstreifen durch.
   *[other] Die Ableitungen { $leads } laufen als Rhythmusstreifen durch.
}
layout-no-strip = Es gibt keinen Rhythmusstreifen; die Frequenz und etwaige Pausen wurden daher aus den Gruppen zusammengesetzt.
layout-unchecked = Ableitungen verschiedener Gruppen ließen sich nicht vergleichen; vertauschte Brustwandkabel sowie Ableitungen, die denen einer anderen Gruppe gleichen oder widersprechen, wurden daher nicht geprüft.
layout-default-model = Das gewählte Modell braucht gleichzeitig aufgezeichnete Ableitungen; das Urteil stammt daher vom Standardmodell.
