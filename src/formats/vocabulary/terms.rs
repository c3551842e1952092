//! What other languages call the things that a table states. The lists are model-made.
//!
//! Letter case and accents do not matter. A word that ends in `*` is a stem, `_` is a space, and
//! terms in scripts without spaces are found anywhere in a text.

/// The English words, and the terms that stand for them.
pub(super) const TERMS: &[(&str, &str)] = &[
    (
        "lead",
        "ableitung* abl dérivation* dériv derivación derivaciones derivação derivações derivazion* \
         derivació derivația derivasyon* afleiding* avledning* afledning* kytkentä odprowadzeni* \
         svod zvod odvod elvezetés sadapan chuyển_đạo отведени* отв відведення отвеждане απαγωγή \
         ליד חיבור المسرى مسرى الاتجاه اتجاه لید लीड ลีด 导联 導聯 導程 誘導 リード 유도 리드",
    ),
    ("ecg", "экг екг ηκγ 心电图 心電圖 心電図 心电 心電 심전도"),
    (
        "channel",
        "kanal kanaal kanava canal canale kanał csatorna канал κανάλι 通道 チャンネル チャネル 채널",
    ),
    // These say by themselves that a number is the sampling rate.
    (
        "samplerate",
        "abtastrate abtastfrequenz abtastung messrate samplingfrequenz samplefrequenz \
         échantillonnage échantillonage muestreo amostragem campionamento mostreig eșantionare \
         bemonstering bemonsteringsfrequentie bemonsteringssnelheid samplefrequentie \
         samplesnelheid meetfrequentie samplingsfrekvens samplingfrekvens samplingshastighet \
         samplingsrate samplefrekvens näytteenottotaajuus näytetaajuus próbkowania próbkowanie \
         vzorkovací vzorkování vzorkovacia uzorkovanja mintavételi mintavételezési örnekleme \
         pensampelan lấy_mẫu дискретизаци* дискретизації выборки вибірки оцифровки сэмплирования \
         δειγματοληψίας דגימה הדגימה العينات العينة المعاينة نمونه सैंपलिंग नमूनाकरण \
         อัตราการสุ่มตัวอย่าง อัตราสุ่ม อัตราตัวอย่าง 采样率 采样频率 采样速率 取样率 取样频率 抽样频率 採樣率 採樣頻率 \
         取樣率 取樣頻率 サンプリング周波数 サンプリングレート サンプルレート 標本化周波数 샘플링주파수 샘플링레이트 샘플레이트",
    ),
    (
        "sampling",
        "sampel muestra amostra नमूना सैंपल 采样 採樣 取樣 サンプリング 샘플링 샘플 표본화",
    ),
    (
        "samples",
        "abtastwerte échantillons muestras amostras campioni отсчетов отсчеты выборок 采样点数 采样点 \
         样本数 サンプル数",
    ),
    (
        "rate",
        "frequenz fréquence fréq frecuencia frequência frequenza frequentie frekvens frekvence \
         frekvencia frekans* częstotliwość taux tasa taxa velocidad hızı oranı laju kadar tần_số \
         tốc_độ частота честота συχνότητα ρυθμός קצב תדר معدل تردد نرخ فرکانس दर आवृत्ति 频率 頻率 \
         周波数 주파수 속도 레이트",
    ),
    (
        "interval",
        "intervall intervalle intervalo intervallo période periodo aralığı интервал период шаг 间隔 \
         間隔 周期 간격 주기",
    ),
    ("sampling interval", "abtastintervall abtastperiode"),
    (
        "filter",
        "filtr* filtre* filter* tiefpass* hochpass* bandpass* netzfilter muskelfilter \
         grenzfrequenz eckfrequenz bandbreite coupure corte taglio bande banda passe фильтр* \
         фільтр* фнч фвч среза полоса φίλτρο مرشح فلتر lọc 滤波 濾波 低通 高通 陷波 带宽 截止 フィルタ 遮断 \
         帯域 カットオフ 필터 차단 대역",
    ),
    (
        "hz",
        "hertz hercios hercio herc hertsi* herț* гц герц* χερτζ הרץ هرتز हर्ट्ज़ เฮิรตซ์ 赫兹 赫茲 ヘルツ 헤르츠",
    ),
    ("khz", "кгц kilohertz 千赫兹 千赫"),
    (
        "unit",
        "einheit* maßeinheit unité unités unidad* unità unitat* eenheid enhet enhed yksikkö jednostk* \
         jednotk* jedinica mértékegység egység birim* satuan đơn_vị единиц* ед одиниц* μονάδα יחידה \
         יחידות الوحدة وحدة واحد इकाई यूनिट หน่วย 单位 單位 単位 단위",
    ),
    (
        "mv",
        "millivolt* milivolt* мв милливольт* мілівольт* 毫伏 ミリボルト 밀리볼트",
    ),
    (
        "uv",
        "µv mcv mkv microvolt* mikrovolt* мкв микровольт* мікровольт* 微伏 マイクロボルト 마이크로볼트",
    ),
    (
        "gain",
        "verstärkung ganancia ganho guadagno versterking förstärkning wzmocnienie kazanç усилени* \
         підсилення 增益 ゲイン 利得 이득 게인",
    ),
    (
        "resolution",
        "auflösung résolution resolución resolução risoluzione resolutie upplösning rozdzielczość \
         çözünürlük разрешени* 分辨率 解析度 分解能 解像度 분해능 해상도",
    ),
    (
        "sensitivity",
        "empfindlichkeit sensibilité sensibilidad* sensibilità чувствительность 灵敏度 靈敏度 感度 감도",
    ),
    (
        "scale",
        "scaling skala skalierung échelle escala scala schaal ölçek масштаб* 比例 缩放 スケール 스케일",
    ),
    (
        "factor",
        "faktor facteur fator fattore skalierungsfaktor skalenfaktor umrechnungsfaktor schaalfactor \
         scalefactor współczynnik çarpanı коэффициент множитель 系数 係数 因子 倍率 계수 배율",
    ),
    (
        "time",
        "zeit zeitstempel temps tiempo tempo tijd tid aika czas čas idő zaman süre waktu thời_gian \
         время час χρόνος זמן الوقت الزمن زمان समय เวลา 时间 時間 時刻 시간",
    ),
    (
        "s",
        "sek sekunde* seconde secondes segundo* secondi saniye с сек секунд* 秒 초",
    ),
    (
        "ms",
        "millisekunde* milliseconde* milisegundo* milissegundo* мс мсек 毫秒 ミリ秒 밀리초",
    ),
    ("us", "µs мкс 微秒"),
    ("index", "indice номер отсчет 序号 序號 编号 番号 번호"),
    ("mm", "мм 毫米"),
    ("bit", "бит 位 ビット 비트"),
    (
        "total",
        "summe gesamt mittel mittelwert durchschnitt standardabweichung anzahl somme moyenne écart \
         médiane suma soma somma totale totaal media médio mediana promedio desviación desvio máximo \
         mínimo massimo minimo gemiddelde średnia ortalama toplam итог* всего сумма средн* макс* \
         мин минимум* 最大 最小 平均 均值 合计 合計 总计 总和 標準偏差 标准差 中位数 최대 최소 평균 합계",
    ),
    // What a watch says of a recording that it could not classify.
    (
        "poorrecording",
        "poor_recording poor_reading schlechte_aufzeichnung schlechte_aufnahme \
         mauvais_enregistrement registro_deficiente registro_de_mala_calidad gravação_ruim \
         registrazione_scadente slechte_opname плохая_запись 记录结果不佳 记录不佳 記錄不良 記録状態が良くありません",
    ),
    // Words of no meaning of their own.
    ("of", "de da do del der van 的 の 第"),
    ("in", "en em в у"),
];
