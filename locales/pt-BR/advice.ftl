### What each cause of a finding tells the operator to do.

## The patient

advice-no-heartbeat = Avalie o paciente primeiro, pois não se vê nenhum batimento: se ele não responder, chame o socorro de emergência; se responder, verifique o cabo e todos os eletrodos e repita o registro.
advice-all-leads-flat = Avalie o paciente primeiro, pois todas as derivações estão em linha reta: se ele não responder, chame o socorro de emergência; se responder, verifique o cabo e todos os eletrodos e repita o registro.
advice-pause = Avalie o paciente primeiro, pois não se vê nenhum batimento { $spans }: se ele não responder, chame o socorro de emergência. Em qualquer caso, mostre este registro a um médico imediatamente.
advice-beats-stopped = Avalie o paciente primeiro, pois o último batimento aparece aos { $start } s e não há outros: se ele não responder, chame o socorro de emergência; se responder, mostre este registro a um médico imediatamente e verifique o cabo.
advice-oscillation = Avalie o paciente primeiro, pois { $spans } o traçado oscila rapidamente, sem batimentos habituais: se ele não responder, chame o socorro de emergência; se responder, mostre este registro a um médico imediatamente.

## Electrodes

advice-lead-off =
    { $electrodes_count ->
        [one] O eletrodo { $electrodes } está sem contato: pressione-o ou troque-o e repita o registro.
       *[other] Os eletrodos { $electrodes } estão sem contato: pressione-os ou troque-os e repita o registro.
    }
advice-contact-lost =
    { $electrodes_count ->
        [one] O eletrodo { $electrodes } perdeu o contato por um momento: pressione-o, verifique a presilha e repita o registro.
       *[other] Os eletrodos { $electrodes } perderam o contato por um momento: pressione-os, verifique a presilha e repita o registro.
    }
advice-clipping =
    { $electrodes_count ->
        [0] O sinal dos eletrodos está saturado: pressione-os, espere o traçado estabilizar ou reduza o ganho, e repita o registro.
        [one] O sinal do eletrodo { $electrodes } está saturado: pressione-o, espere o traçado estabilizar ou reduza o ganho, e repita o registro.
       *[other] O sinal dos eletrodos { $electrodes } está saturado: pressione-os, espere o traçado estabilizar ou reduza o ganho, e repita o registro.
    }
advice-baseline-wander =
    { $electrodes_count ->
        [0] A linha de base oscila: pressione os eletrodos, peça ao paciente que respire com calma e repita o registro.
        [one] A linha de base oscila no eletrodo { $electrodes }: pressione-o, peça ao paciente que respire com calma e repita o registro.
       *[other] A linha de base oscila nos eletrodos { $electrodes }: pressione-os, peça ao paciente que respire com calma e repita o registro.
    }
advice-muscle-noise =
    { $electrodes_count ->
        [0] Há ruído muscular: ajude o paciente a ficar deitado, aquecido, relaxado e em silêncio, e repita o registro.
        [one] Há ruído muscular no eletrodo { $electrodes }: pressione-o, peça ao paciente que relaxe e repita o registro.
       *[other] Há ruído muscular nos eletrodos { $electrodes }: pressione-os, peça ao paciente que relaxe e repita o registro.
    }
advice-mains-hum =
    { $electrodes_count ->
        [0] Há interferência da rede elétrica: pressione o eletrodo { electrode-RL }, afaste-se de carregadores e cabos de energia e repita o registro.
        [one] Há interferência da rede elétrica no eletrodo { $electrodes }: pressione-o, afaste o cabo dos cabos de energia e repita o registro.
       *[other] Há interferência da rede elétrica nos eletrodos { $electrodes }: pressione-os, afaste o cabo dos cabos de energia e repita o registro.
    }
advice-motion =
    { $electrodes_count ->
        [0] Há movimento nos eletrodos: pressione-os, deixe o cabo com folga, peça ao paciente que fique imóvel e repita o registro.
        [one] Há movimento no eletrodo { $electrodes }: pressione-o, deixe o cabo com folga, peça ao paciente que fique imóvel e repita o registro.
       *[other] Há movimento nos eletrodos { $electrodes }: pressione-os, deixe o cabo com folga, peça ao paciente que fique imóvel e repita o registro.
    }
advice-poor-signal =
    { $electrodes_count ->
        [0] O sinal dos eletrodos está ruim: limpe a pele, pressione-os, peça ao paciente que fique imóvel e repita o registro.
        [one] O sinal do eletrodo { $electrodes } está ruim: limpe a pele, pressione-o, peça ao paciente que fique imóvel e repita o registro.
       *[other] O sinal dos eletrodos { $electrodes } está ruim: limpe a pele, pressione-os, peça ao paciente que fique imóvel e repita o registro.
    }

## Cables

advice-arms-swapped = Os cabos de { $electrodes } parecem trocados: confira a etiqueta de cada cabo e repita o registro. Se estiverem certos, avise quem vai laudar o ECG, pois a dextrocardia (coração do lado direito) tem aspecto parecido.
advice-neutral-swapped =
    { $electrodes_count ->
        [2] Os cabos de { $electrodes } parecem trocados: confira a etiqueta de cada cabo e repita o registro. Se estiverem certos, substitua os eletrodos dos membros.
       *[other] Os cabos de { $electrodes } parecem fora do lugar: confira a etiqueta de cada cabo e repita o registro.
    }
advice-cables-swapped = Os cabos de { $electrodes } parecem trocados: confira a etiqueta de cada cabo e repita o registro.
advice-chest-reversed = Os cabos precordiais de { $V1 } a { $V6 } parecem estar em ordem inversa: confira a etiqueta de cada cabo e repita o registro.
advice-cables-mixed = Os cabos de { $electrodes } parecem fora do lugar: confira a etiqueta de cada cabo e repita o registro.

## The device and the export

advice-signal-lost = O sinal foi perdido por um momento: verifique o cabo e a conexão com o aparelho e repita o registro.
advice-missing-leads =
    { $leads_count ->
        [one] Falta a derivação { $leads }: conecte todos os eletrodos e repita o registro ou, se o aparelho tiver menos derivações, informe quais ele tem em expected_leads.
       *[other] Faltam as derivações { $leads }: conecte todos os eletrodos e repita o registro ou, se o aparelho tiver menos derivações, informe quais ele tem em expected_leads.
    }
advice-amplitude-too-large = Os batimentos medem { $size } mV, demais para um coração, então a unidade ou o ganho parece errado: corrija e envie o registro de novo.
advice-amplitude-too-small = Os batimentos medem { $size } mV, pouco demais para um coração, então a unidade ou o ganho parece errado: corrija e envie o registro de novo.
advice-lead-too-large =
    { $leads_count ->
        [one] A derivação { $leads } tem amplitude grande demais para um coração, então a unidade ou o ganho dela parece errado: corrija e envie o registro de novo.
       *[other] As derivações { $leads } têm amplitude grande demais para um coração, então a unidade ou o ganho delas parece errado: corrija e envie o registro de novo.
    }
advice-copied-leads = As derivações { $leads } têm o mesmo sinal: certifique-se de que os eletrodos não se tocam nem estão unidos pelo gel, e de que as derivações são exportadas com os nomes e o ganho corretos.
advice-einthoven-broken =
    { $leads_count ->
        [one] A derivação { $leads } não obedece à lei de Einthoven (II = I + III): verifique se as derivações são exportadas com os nomes e o ganho corretos.
       *[other] As derivações { $leads } não obedecem à lei de Einthoven (II = I + III): verifique se as derivações são exportadas com os nomes e o ganho corretos.
    }

## Notes

note-unexpected-leads = foi ignorado o que não está entre as derivações esperadas: { $names }
note-padding = foi descartado o preenchimento { $spans }, onde nenhuma derivação tem sinal
