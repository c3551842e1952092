### The page's Check and History views.

## Around every view

page-views = Telas
page-tab-check = Verificar
page-check-title = Verificar um registro
page-history = Histórico
page-tab-live = Ao vivo
page-live-title = Orientação ao vivo
page-past-assessment = Avaliação anterior
page-language = Idioma
page-electrode-labels = Etiquetas dos cabos
page-needs-javascript = Esta página precisa de JavaScript.
page-no-diagnosis = O ecg-gate avalia apenas a qualidade do sinal. Não faz diagnóstico e não é um dispositivo médico aprovado.
page-yes = Sim
page-no = Não
page-percent = { $value }%
page-site = Unidade
page-device = Aparelho
page-reference = Referência
page-acceptable = Aceitável
page-unacceptable = Inaceitável

## The key

page-enter-key = Chave
page-forget-key = Esquecer chave
page-key-title = Chave de acesso
page-key = Chave
page-key-kept = Ela fica guardada até você fechar esta aba.
page-use-key = Usar esta chave
page-cancel = Cancelar
page-key-prompt = Digite a chave que o administrador forneceu.
page-key-needed = Este serviço exige uma chave.
page-key-refused = Essa chave foi recusada. Digite outra.

## Waiting and failing. The service's own reason follows a refusal, in English.

page-loading = Carregando…
page-sending = Enviando o registro…
page-checking = Verificando o registro…
page-retrying = O registro não chegou. Mantenha esta página aberta: ele será enviado de novo.
page-try-again = Tentar de novo
page-unreachable = Não foi possível acessar o serviço. Verifique a conexão e tente de novo.
page-busy = O serviço não pode responder no momento.
page-refused = O serviço não conseguiu fazer isso.
page-problem-forbidden = Esta chave não permite isso.
page-problem-not_found = Não foi encontrado.
page-problem-empty_upload = O arquivo está vazio.
page-problem-too_large = O arquivo é grande demais.
page-problem-unsupported_format = Não é possível ler um ECG deste arquivo. Exporte o registro do aparelho em outro formato.
page-problem-malformed_file = O arquivo não pode ser lido como está. Exporte-o do aparelho de novo.
page-problem-incomplete_record = Falta um arquivo deste registro. Escolha todos os arquivos dele de uma vez.
page-problem-invalid_recording = Este registro não pode ser avaliado.
page-problem-unknown_leads = Não está claro qual é cada derivação.

## Taking a recording in

page-question = Este ECG tem qualidade para laudo?
page-drop = Solte um arquivo aqui: o PDF do aparelho, DICOM, SCP-ECG, XML, EDF, ATC, CSV, Excel, JSON ou os dois arquivos de um registro WFDB.
page-choose-files = Escolher arquivos
page-samples = Ou teste um exemplo sintético
page-sample-clean = Limpo
page-sample-loose-electrode = Eletrodo solto
page-sample-swapped-arms = Braços trocados
page-sample-reference = Exemplo: { $name }
page-labels = Unidade, aparelho e referência do próximo arquivo
page-reference-no-names = Referência (sem nomes)
page-expected-leads = O aparelho registra
page-twelve-leads = 12 derivações
page-limb-leads = As 6 derivações dos membros
page-only-lead-i = Só a derivação I
page-only-lead-ii = Só a derivação II

## What a file does not state

page-needs-more = Faltam alguns dados deste arquivo
page-lacks-rate = Ele não informa a taxa de amostragem.
page-lacks-unit = Ele não informa a unidade dos valores.
page-lacks-leads = Ele não informa qual é cada derivação.
page-look-in-manual = Consulte o manual do aparelho ou as configurações de exportação.
page-sampling-rate = Taxa de amostragem (Hz)
page-unit = Unidade dos valores
page-choose = Escolha
page-millivolts = Milivolts (mV)
page-microvolts = Microvolts (µV)
page-volts = Volts (V)
page-counts = Contagens brutas
page-gain = Contagens por mV
page-lead-order = Derivações, na ordem do arquivo
page-check-again = Verificar de novo

## The result

page-line-accept = Este registro tem qualidade para ser lido.
page-line-review = Este registro pode ser lido, mas pode haver algo errado.
page-line-retake = Este registro não tem qualidade para ser lido.
page-quality-score = Qualidade
page-usable-leads = Derivações legíveis
page-some-of = { $some } de { $all }
page-heart-rate = Frequência cardíaca
page-what-to-do = O que fazer
page-blocking = Precisa corrigir
page-warning = Vale conferir
page-patient-first = Primeiro o paciente
page-nothing-to-fix = Não há nada a corrigir. Envie o registro.
page-borderline = A qualidade está no limite. Veja o traçado e repita o registro se o paciente ainda estiver aí.
page-all-leads = Todas as derivações
page-leads =
    { $leads_count ->
        [one] Derivação { $leads }
       *[other] Derivações { $leads }
    }
page-show-span = Ver { $span }
page-about = Dados do registro
page-recorded-at = Registrado
page-checked-at = Verificado
page-verdict = Parecer
page-file = Arquivo
page-signal = Sinal
page-part-judged = Melhor trecho, o avaliado
page-model = Modelo
page-rule = Regra
page-assessment = Avaliação
page-assumed = Notas sobre a leitura do arquivo

## The torso. Right and left are always the patient's.

page-electrodes = Eletrodos
page-electrodes-to-fix = Eletrodos a corrigir
page-no-electrode = Nenhum eletrodo foi apontado.
page-torso =
    { $electrodes_count ->
        [0] Um tronco visto de frente.
       *[other] Um tronco visto de frente, com marca em { $electrodes }.
    }
page-patients-right = Direita do paciente
page-patients-left = Esquerda do paciente
page-cable-white = { $label }, branco
page-cable-black = { $label }, preto
page-cable-red = { $label }, vermelho
page-cable-yellow = { $label }, amarelo
page-cable-green = { $label }, verde
page-cable-blue = { $label }, azul
page-cable-orange = { $label }, laranja
page-cable-violet = { $label }, roxo
page-cable-brown = { $label }, marrom
page-place-RA = Braço direito, logo acima do punho
page-place-LA = Braço esquerdo, logo acima do punho
page-place-RL = Perna direita, logo acima do tornozelo
page-place-LL = Perna esquerda, logo acima do tornozelo
page-place-V1 = Quarto espaço intercostal, na borda direita do esterno
page-place-V2 = Quarto espaço intercostal, na borda esquerda do esterno
page-place-V3 = No ponto médio entre { $V2 } e { $V4 }
page-place-V4 = Quinto espaço intercostal, na linha hemiclavicular esquerda
page-place-V5 = Na altura de { $V4 }, na linha axilar anterior esquerda
page-place-V6 = Na altura de { $V4 }, na linha axilar média esquerda

## The plot

page-recording = O traçado
page-plot = Gráfico do ECG
page-plot-description =
    { $leads_count ->
        [0] As derivações em papel de ECG. Todas são legíveis.
        [one] As derivações em papel de ECG. { $leads } está ilegível.
       *[other] As derivações em papel de ECG. { $leads } estão ilegíveis.
    }
page-drawing = Desenhando…
page-not-drawn = Não foi possível desenhar o traçado.
page-no-waveform = Não há traçado, porque este serviço guarda os pareceres, mas não os sinais.
page-enlarge = Ampliar
page-save = Salvar
page-print = Imprimir
page-move = Percorrer o registro
page-show-judged = Ver o trecho avaliado

## Lead by lead. Each index has a title and a meaning.

page-lead-by-lead = Por derivação
page-indices = Índices de cada derivação
page-index = Índice
page-derived = { "*" } Calculada a partir das outras derivações dos membros.
page-index-usable = Legível
page-meaning-usable = Se esta derivação pode ser lida.
page-index-score = Pontuação
page-meaning-score = A probabilidade de que possa.
page-index-lead_fall = Plana
page-meaning-lead_fall = A derivação varia menos de 0,025 mV, como quando um eletrodo está solto.
page-index-baseline_max_mv = Desvio da linha de base (mV)
page-meaning-baseline_max_mv = Quanto a linha de base se afasta de zero.
page-index-baseline_drift_s = Deriva da linha de base (s)
page-meaning-baseline_drift_s = Tempo que a linha de base fica além de 1,5 mV.
page-index-huge_amplitude_samples = Amostras enormes
page-meaning-huge_amplitude_samples = Amostras acima de 5 mV, que poucos corações atingem.
page-index-low_frequency_power_ratio = Potência lenta
page-meaning-low_frequency_power_ratio = Potência relativa abaixo de 1 Hz. Sobe com a respiração e o movimento.
page-index-high_frequency_power_ratio = Potência rápida
page-meaning-high_frequency_power_ratio = Potência relativa acima de 10 Hz. Sobe com o ruído muscular e a interferência elétrica.
page-index-lz_complexity = Complexidade LZ
page-meaning-lz_complexity = O quão pouco o traçado se repete. Perto de 1 se for só ruído.
page-index-encoded_lz_complexity = Complexidade LZ codificada
page-meaning-encoded_lz_complexity = O mesmo, contando também o sentido e o tamanho de cada passo.
page-index-permutation_entropy = Entropia de permutação
page-meaning-permutation_entropy = O quão serrilhado é o traçado, de 0 (liso) a 1 (aleatório).

## The list of past assessments

page-filters = Filtros
page-from = De
page-to = Até (inclusive)
page-any = Qualquer
page-patient-alert = Alerta de paciente
page-result = Resultado
page-finding = Problema
page-findings = Problemas
page-clinician = Médico
page-reviewed = Registrado
page-not-reviewed = Pendente
page-by-day = Por dia
page-by-week = Por semana
page-apply-filters = Aplicar filtros
page-clear-filters = Limpar
page-assessments = Avaliações
page-show-more = Ver mais
page-export = Exportar como CSV
page-no-match = Nenhuma avaliação corresponde a estes filtros.
page-nothing-yet = Nada foi verificado ainda.

## Their summary

page-summary = Resumo
page-recordings = Registros
page-total = Total
page-rejected = Rejeitados
page-rejection-rate = Taxa de rejeição
page-patient-alerts = Alertas de paciente
page-agreement = Pareceres dos médicos
page-reviews = Com parecer
page-agreed = Concordância
page-wrongly-accepted = Aceitos por engano
page-wrongly-rejected = Rejeitados por engano
page-by-cause = Causas mais frequentes
page-by-electrode = Falhas por eletrodo
page-by-site = Por unidade
page-by-device = Por aparelho
page-commonest = Mais frequente
page-not-given = Não informado
page-trend = Tendência
page-trend-by-day = Tendência por dia
page-trend-by-week = Tendência por semana
page-trend-chart = Registros e rejeições ao longo do tempo. Os números estão na tabela abaixo.
page-period =
    { $rejected ->
        [one] { $day }: { $rejected } de { $total } rejeitado
       *[other] { $day }: { $rejected } de { $total } rejeitados
    }
page-as-table = Ver como tabela

## A clinician's own verdict

page-back = Voltar ao histórico
page-review = Parecer do médico
page-no-review = Ainda não há. Este registro tinha qualidade para você ler?
page-review-on =
    { $verdict ->
        [acceptable] Considerado aceitável em { $time }.
       *[unacceptable] Considerado inaceitável em { $time }.
    }
page-review-by =
    { $verdict ->
        [acceptable] Considerado aceitável por { $reviewer } em { $time }.
       *[unacceptable] Considerado inaceitável por { $reviewer } em { $time }.
    }
page-reviewer = Seu nome
page-note = Nota (sem o nome do paciente)
page-withdraw = Retirar
page-not-saved = Não foi salvo.
