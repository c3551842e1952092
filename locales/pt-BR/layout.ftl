### Notes on leads that were recorded in turn.
layout-in-turn = As derivações foram registradas em sequência, no formato { $layout }: { $count } grupos de { $seconds } s cada. Cada derivação foi avaliada no seu próprio trecho.
layout-one-turn = As derivações esperadas foram registradas em um único grupo da sequência e avaliadas nos seus { $seconds } s.
layout-packed = Os batimentos não coincidem entre os { $count } grupos de derivações, por isso eles foram considerados registrados em sequência, no formato { $layout }. Cada grupo foi avaliado separadamente.
layout-strips = { $leads_count ->
    [one] A derivação { $leads } cobre todo o registro, como traçado de ritmo.
   *[other] As derivações { $leads } cobrem todo o registro, como traçados de ritmo.
}
layout-no-strip = Não há traçado de ritmo, por isso a frequência e eventuais pausas foram obtidas juntando os grupos.
layout-unchecked = Não foi possível comparar derivações de grupos diferentes, por isso não se verificou se há cabos precordiais trocados nem derivações que copiem ou contradigam as de outro grupo.
layout-default-model = O modelo escolhido precisa de derivações registradas ao mesmo tempo, por isso o veredito foi dado pelo modelo padrão.
