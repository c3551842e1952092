### Notes on what was assumed or ignored in a device's file.
device-names-replaced = Os nomes de derivação do arquivo foram substituídos pelos de `leads`.
device-numbered-limbs = As derivações 1, 2 e 3 foram consideradas I, II e III.
device-ignored-named = Foi ignorado o que não está entre as doze derivações padrão: { $names }.
device-ignored-unnamed = { $count ->
    [one] Foi ignorado o que não está entre as doze derivações padrão: { $count } sinal sem nome de derivação conhecido.
   *[other] Foi ignorado o que não está entre as doze derivações padrão: { $count } sinais sem nome de derivação conhecido.
}
device-ignored-both = { $count ->
    [one] Foi ignorado o que não está entre as doze derivações padrão: { $names } e { $count } sinal sem nome de derivação conhecido.
   *[other] Foi ignorado o que não está entre as doze derivações padrão: { $names } e { $count } sinais sem nome de derivação conhecido.
}
device-several-groups = O arquivo contém { $count } grupos de sinais separados. Só foi lido o número { $chosen }, o primeiro dos mais completos.
device-calibration-tail = O último dos 11 segundos foi omitido, pois contém o pulso de calibração.
device-channel-count = O arquivo informa errado o seu número de canais; os definidos e armazenados são { $count }.
device-pauses = As interrupções do registro contam como amostras perdidas.
device-other-rates = Sinais ignorados por terem outra taxa de amostragem: { $count }.
device-fewer-samples = O arquivo contém menos amostras do que informa; foram lidas as que ele contém.
device-lossy = A compressão do arquivo tem perdas e suavizou o sinal entre os batimentos.
device-no-checksum-fits = Nenhum sinal confere com a sua soma de verificação no cabeçalho WFDB, por isso o arquivo de sinais pode estar editado, danificado ou ser de outro registro.
device-checksums-fail = { $count ->
    [one] { $count } dos { $total } sinais não confere com a sua soma de verificação no cabeçalho WFDB, por isso o arquivo de sinais pode estar editado ou danificado.
   *[other] { $count } dos { $total } sinais não conferem com a sua soma de verificação no cabeçalho WFDB, por isso o arquivo de sinais pode estar editado ou danificado.
}
device-signal-file-not-sent = Não foi enviado um arquivo de sinais que não contém nenhuma derivação padrão.
device-record-count = O cabeçalho informa { $stated } como número de blocos de dados, mas o arquivo contém { $held }. Foram lidos os que ele contém.
device-several-strips = O arquivo contém { $count } traçados separados por interrupções longas. Só foi lido o número { $chosen }, o primeiro dos mais longos.
device-repeated-leads = { $leads_count ->
    [one] A derivação { $leads } está gravada mais de uma vez. Foi lida a primeira das suas cópias mais completas.
   *[other] As derivações { $leads } estão gravadas mais de uma vez. De cada uma, foi lida a primeira das cópias mais completas.
}
device-derived-leads = { $leads_count ->
    [one] O aparelho calculou a derivação { $leads } a partir de outras, em vez de medi-la.
   *[other] O aparelho calculou as derivações { $leads } a partir de outras, em vez de medi-las.
}
device-withdrawn = { $count ->
    [one] Foi ignorado { $count } recurso Observation, pois o seu estado indica que foi retirado.
   *[other] Foram ignorados { $count } recursos Observation, pois o seu estado indica que foram retirados.
}
device-period-in-seconds = O período de amostragem foi lido em segundos, como o escrevem as exportações do HealthKit, e não em milissegundos.
device-untimed-turns = O arquivo não informa os tempos dos seus grupos curtos de derivações. Eles foram considerados consecutivos.
advice-device-test-data = O aparelho marcou este registro como dados de teste, e não de um paciente: desative o modo de teste ou demonstração e registre de novo.
advice-device-lead-off = { $leads_count ->
    [one] O aparelho marcou a derivação { $leads } como desconectada: pressione os seus eletrodos, verifique as garras e registre de novo.
   *[other] O aparelho marcou as derivações { $leads } como desconectadas: pressione os seus eletrodos, verifique as garras e registre de novo.
}
advice-device-invalid = { $leads_count ->
    [one] O aparelho marcou a derivação { $leads } como inválida ou duvidosa: verifique os seus eletrodos e o cabo e registre de novo.
   *[other] O aparelho marcou as derivações { $leads } como inválidas ou duvidosas: verifique os seus eletrodos e o cabo e registre de novo.
}
advice-device-uncalibrated = { $leads_count ->
    [one] O aparelho marcou a derivação { $leads } como não calibrada, por isso a sua amplitude pode estar errada: calibre o aparelho e registre de novo.
   *[other] O aparelho marcou as derivações { $leads } como não calibradas, por isso a sua amplitude pode estar errada: calibre o aparelho e registre de novo.
}
advice-device-past-limits = { $leads_count ->
    [one] O aparelho informa que a derivação { $leads } ultrapassou os seus limites, por isso há picos cortados: deixe o traçado estabilizar ou reduza o ganho e registre de novo.
   *[other] O aparelho informa que as derivações { $leads } ultrapassaram os seus limites, por isso há picos cortados: deixe o traçado estabilizar ou reduza o ganho e registre de novo.
}
