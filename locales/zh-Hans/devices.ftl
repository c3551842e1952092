### Notes on what was assumed or ignored in a device's file.
device-names-replaced = 文件中的导联名称已替换为`leads`中的名称。
device-numbered-limbs = 导联1、2、3已视为I、II、III。
device-ignored-named = 以下信号不属于十二个标准导联，已忽略：{ $names }。
device-ignored-unnamed = 以下信号不属于十二个标准导联，已忽略：{ $count }个导联名称未知的信号。
device-ignored-both = 以下信号不属于十二个标准导联，已忽略：{ $names }，以及{ $count }个导联名称未知的信号。
device-several-groups = 文件包含{ $count }组独立的信号。仅读取了第{ $chosen }组，即最完整的各组中的第一组。
device-calibration-tail = 11秒中的最后一秒为定标脉冲，已略去。
device-channel-count = 文件标注的通道数有误；实际定义并存储了{ $count }个通道。
device-pauses = 记录中的中断按缺失的采样点处理。
device-other-rates = 已忽略{ $count }个采样率不同的信号。
device-fewer-samples = 文件中的采样点少于其标注的数量；已读取现有的采样点。
device-lossy = 文件采用有损压缩，心搏之间的信号已被平滑。
device-no-checksum-fits = 所有信号均与WFDB头文件中的校验和不符，信号文件可能被修改、已损坏或属于另一份记录。
device-checksums-fail = { $total }个信号中有{ $count }个与WFDB头文件中的校验和不符，信号文件可能被修改或已损坏。
device-signal-file-not-sent = 有一个不含标准导联的信号文件未发送。
