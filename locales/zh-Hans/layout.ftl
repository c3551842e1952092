### Notes on leads that were recorded in turn.
layout-in-turn = 各导联按{ $layout }布局依次记录：共{ $count }组，每组{ $seconds }秒。每个导联仅按其自身的时段评估。
layout-one-turn = 所需导联均属于布局中的同一组，按该组的{ $seconds }秒评估。
layout-packed = { $count }组导联之间的心搏不同步，因此视为按{ $layout }布局依次记录。各组分别评估。
layout-strips = { $leads }导联作为节律条贯穿整个记录。
layout-no-strip = 没有节律条，心率及可能的停搏由各组拼接得出。
layout-unchecked = 不同组的导联无法相互比较，因此未检查胸导联线是否接错，也未检查导联是否与其他组的导联重复或矛盾。
layout-default-model = 所选模型需要同步记录的导联，因此判定结果由默认模型给出。
