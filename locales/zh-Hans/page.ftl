### The page's Check and History views.

## Around every view

page-views = 视图
page-tab-check = 检查
page-check-title = 检查记录
page-history = 历史
page-tab-live = 实时
page-live-title = 实时引导
page-past-assessment = 历史评估
page-language = 语言
page-electrode-labels = 导联线标识
page-needs-javascript = 此页面需要启用JavaScript。
page-no-diagnosis = ecg-gate仅评估信号质量，不作诊断，也不是经批准的医疗器械。
page-yes = 是
page-no = 否
page-percent = { $value }%
page-site = 站点
page-device = 设备
page-reference = 编号
page-acceptable = 合格
page-unacceptable = 不合格

## The key

page-enter-key = 输入密钥
page-forget-key = 清除密钥
page-key-title = 访问密钥
page-key = 密钥
page-key-kept = 密钥将保留到关闭此标签页为止。
page-use-key = 使用此密钥
page-cancel = 取消
page-key-prompt = 请输入管理员提供的密钥。
page-key-needed = 此服务需要密钥。
page-key-refused = 该密钥被拒绝，请输入其他密钥。

## Waiting and failing. The service's own reason follows a refusal, in English.

page-loading = 正在加载…
page-sending = 正在发送记录…
page-checking = 正在检查记录…
page-retrying = 记录未能送达。请保持此页面打开，系统会自动重发。
page-try-again = 重试
page-unreachable = 无法连接服务。请检查网络后重试。
page-busy = 服务暂时无法响应。
page-refused = 服务未能完成此操作。
page-problem-forbidden = 此密钥无权执行该操作。
page-problem-not_found = 未找到所请求的内容。
page-problem-empty_upload = 文件为空。
page-problem-too_large = 文件过大。
page-problem-unsupported_format = 无法从此文件读取心电图。请从设备以其他格式导出记录。
page-problem-malformed_file = 此文件无法读取。请从设备重新导出。
page-problem-incomplete_record = 此记录缺少文件。请同时选择它的所有文件。
page-problem-invalid_recording = 无法评估此记录。
page-problem-unknown_leads = 无法确定各导联的名称。

## Taking a recording in

page-question = 这份心电图能用于判读吗？
page-drop = 将文件拖到此处：设备导出的PDF、DICOM、SCP-ECG、XML、EDF、ATC、CSV、Excel、JSON，或WFDB记录的两个文件。
page-choose-files = 选择文件
page-samples = 或试用合成示例
page-sample-clean = 无干扰
page-sample-loose-electrode = 电极松脱
page-sample-swapped-arms = 左右手反接
page-sample-reference = 示例：{ $name }
page-labels = 下一个文件的站点、设备和编号
page-reference-no-names = 编号（勿填姓名）
page-expected-leads = 设备记录的导联
page-twelve-leads = 12导联
page-limb-leads = 6个肢体导联
page-only-lead-i = 仅I导联
page-only-lead-ii = 仅II导联

## What a file does not state

page-needs-more = 此文件还需要补充信息
page-lacks-rate = 文件未注明采样率。
page-lacks-unit = 文件未注明数值的单位。
page-lacks-leads = 文件未注明各导联的名称。
page-look-in-manual = 请查阅设备说明书或导出设置。
page-sampling-rate = 采样率（Hz）
page-unit = 数值单位
page-choose = 请选择
page-millivolts = 毫伏（mV）
page-microvolts = 微伏（µV）
page-volts = 伏（V）
page-counts = 原始计数值
page-gain = 每毫伏计数值
page-lead-order = 导联（按文件中的顺序）
page-check-again = 重新检查

## The result

page-line-accept = 此记录足够清晰，可以判读。
page-line-review = 此记录可以判读，但可能存在问题。
page-line-retake = 此记录不够清晰，无法判读。
page-quality-score = 质量评分
page-usable-leads = 可用导联
page-some-of = { $some }/{ $all }
page-heart-rate = 心率
page-what-to-do = 处理建议
page-blocking = 必须处理
page-warning = 建议核查
page-patient-first = 先看患者
page-nothing-to-fix = 无需处理，请发送记录。
page-borderline = 质量处于临界水平。请查看波形；若患者尚未离开，请重新记录。
page-all-leads = 所有导联
page-leads = { $leads }导联
page-show-span = 查看{ $span }
page-about = 记录信息
page-recorded-at = 记录时间
page-checked-at = 检查时间
page-verdict = 结论
page-file = 文件
page-signal = 信号
page-part-judged = 用于评估的最佳片段
page-model = 模型
page-rule = 规则
page-assessment = 评估
page-assumed = 文件读取说明

## The torso. Right and left are always the patient's.

page-electrodes = 电极
page-electrodes-to-fix = 需处理的电极
page-no-electrode = 未指向任何特定电极。
page-torso =
    { $electrodes_count ->
        [0] 躯干正面图。
       *[other] 躯干正面图，已标出{ $electrodes }。
    }
page-patients-right = 患者右侧
page-patients-left = 患者左侧
page-cable-white = { $label }，白色
page-cable-black = { $label }，黑色
page-cable-red = { $label }，红色
page-cable-yellow = { $label }，黄色
page-cable-green = { $label }，绿色
page-cable-blue = { $label }，蓝色
page-cable-orange = { $label }，橙色
page-cable-violet = { $label }，紫色
page-cable-brown = { $label }，棕色
page-place-RA = 右臂，手腕稍上方
page-place-LA = 左臂，手腕稍上方
page-place-RL = 右腿，脚踝稍上方
page-place-LL = 左腿，脚踝稍上方
page-place-V1 = 胸骨右缘第4肋间
page-place-V2 = 胸骨左缘第4肋间
page-place-V3 = { $V2 }与{ $V4 }连线的中点
page-place-V4 = 左锁骨中线第5肋间
page-place-V5 = 左腋前线，与{ $V4 }同一水平
page-place-V6 = 左腋中线，与{ $V4 }同一水平

## The plot

page-recording = 心电图波形
page-plot = 心电图
page-plot-description =
    { $leads_count ->
        [0] 心电图纸上的各导联，全部可用。
       *[other] 心电图纸上的各导联，其中{ $leads }不可用。
    }
page-drawing = 正在绘制…
page-not-drawn = 无法绘制波形。
page-no-waveform = 此服务只保存结论而不保存波形，因此没有波形图。
page-enlarge = 放大
page-save = 保存
page-print = 打印
page-move = 浏览整段记录
page-show-judged = 查看评估片段

## Lead by lead. Each index has a title and a meaning.

page-lead-by-lead = 各导联详情
page-indices = 各导联的指标
page-index = 指标
page-derived = { "*" } 由其他肢体导联推算。
page-index-usable = 可用
page-meaning-usable = 该导联能否判读。
page-index-score = 评分
page-meaning-score = 可以判读的概率。
page-index-lead_fall = 平直
page-meaning-lead_fall = 导联波动小于0.025 mV，如电极脱落时。
page-index-baseline_max_mv = 基线偏移（mV）
page-meaning-baseline_max_mv = 基线偏离零位的最大幅度。
page-index-baseline_drift_s = 基线漂移（秒）
page-meaning-baseline_drift_s = 基线超过1.5 mV的持续时间。
page-index-huge_amplitude_samples = 过大采样点
page-meaning-huge_amplitude_samples = 超过5 mV的采样点，心脏很少达到此幅度。
page-index-low_frequency_power_ratio = 低频功率
page-meaning-low_frequency_power_ratio = 1 Hz以下的相对功率，随呼吸和运动而升高。
page-index-high_frequency_power_ratio = 高频功率
page-meaning-high_frequency_power_ratio = 10 Hz以上的相对功率，随肌电和工频干扰而升高。
page-index-lz_complexity = LZ复杂度
page-meaning-lz_complexity = 波形越少重复，数值越高；纯噪声约为1。
page-index-encoded_lz_complexity = 编码LZ复杂度
page-meaning-encoded_lz_complexity = 同上，并计入每步变化的方向和大小。
page-index-permutation_entropy = 排列熵
page-meaning-permutation_entropy = 波形的不规则程度，从0（平滑）到1（随机）。

## The list of past assessments

page-filters = 筛选条件
page-from = 开始日期
page-to = 结束日期（含）
page-any = 不限
page-patient-alert = 患者警示
page-result = 结果
page-finding = 问题
page-findings = 问题
page-clinician = 医生
page-reviewed = 已填写
page-not-reviewed = 未填写
page-by-day = 按日
page-by-week = 按周
page-apply-filters = 筛选
page-clear-filters = 清除
page-assessments = 评估记录
page-show-more = 显示更多
page-export = 导出为CSV
page-no-match = 没有符合筛选条件的评估。
page-nothing-yet = 尚未检查任何记录。

## Their summary

page-summary = 汇总
page-recordings = 记录数
page-total = 总数
page-rejected = 不合格
page-rejection-rate = 不合格率
page-patient-alerts = 患者警示次数
page-agreement = 医生复核
page-reviews = 已复核
page-agreed = 一致率
page-wrongly-accepted = 误判为合格
page-wrongly-rejected = 误判为不合格
page-by-cause = 最常见的原因
page-by-electrode = 各电极的问题数
page-by-site = 按站点
page-by-device = 按设备
page-commonest = 最常见
page-not-given = 未填写
page-trend = 趋势
page-trend-by-day = 每日趋势
page-trend-by-week = 每周趋势
page-trend-chart = 记录数与不合格数随时间的变化，具体数字见下表。
page-period = { $day }：{ $total }份中{ $rejected }份不合格
page-as-table = 以表格显示

## A clinician's own verdict

page-back = 返回历史
page-review = 医生复核结论
page-no-review = 尚无结论。您认为此记录能否判读？
page-review-on =
    { $verdict ->
        [acceptable] 已于{ $time }判定为合格。
       *[unacceptable] 已于{ $time }判定为不合格。
    }
page-review-by =
    { $verdict ->
        [acceptable] { $reviewer }已于{ $time }判定为合格。
       *[unacceptable] { $reviewer }已于{ $time }判定为不合格。
    }
page-reviewer = 您的姓名
page-note = 备注（勿填患者姓名）
page-withdraw = 撤回
page-not-saved = 未保存。
