### How this language writes numbers, lists, electrodes and times.

language-name = 简体中文
decimal-mark = .

list-middle = { $list }、{ $item }
list-end = { $list }和{ $item }

electrode-RA = { $RA }（右臂）
electrode-LA = { $LA }（左臂）
electrode-LL = { $LL }（左腿）
electrode-RL = { $RL }（右腿）

span = 第{ $start }至{ $end }秒
spans-untold = 另外{ $count }处
