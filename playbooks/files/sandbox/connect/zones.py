"""Adobe Connect's time zone ids."""

from __future__ import annotations

_BY_REGION = {
    "Etc": "0=GMT+12 75=GMT+2",
    "Pacific": "1=Pago_Pago 2=Honolulu 275=Guam 285=Fiji 290=Auckland 300=Tongatapu",
    "America": """3=Anchorage 4=Los_Angeles 10=Denver 13=Chihuahua 15=Phoenix 20=Chicago 25=Regina 30=Mexico_City
        33=Guatemala 35=New_York 40=Indiana/Indianapolis 45=Bogota 50=Halifax 55=Caracas 56=Santiago 60=St_Johns
        65=Sao_Paulo 70=Argentina/Buenos_Aires 73=Nuuk""",
    "Atlantic": "80=Azores 83=Cape_Verde",
    "Europe": "85=London 95=Prague 100=Warsaw 105=Paris 110=Berlin 115=Bucharest 125=Helsinki 130=Athens 145=Moscow",
    "Africa": "90=Casablanca 113=Lagos 120=Cairo 140=Johannesburg 155=Nairobi",
    "Asia": """135=Jerusalem 150=Riyadh 158=Baghdad 160=Tehran 165=Dubai 170=Baku 175=Kabul 180=Yekaterinburg
        185=Karachi 190=Kolkata 193=Kathmandu 195=Dhaka 200=Colombo 201=Almaty 203=Yangon 205=Bangkok 207=Krasnoyarsk
        210=Shanghai 215=Singapore 220=Taipei 227=Irkutsk 230=Seoul 235=Tokyo 240=Yakutsk 270=Vladivostok
        280=Magadan""",
    "Australia": "225=Perth 245=Darwin 250=Adelaide 255=Sydney 260=Brisbane 265=Hobart",
}
ZONES = {
    number: f"{region}/{city}"
    for region, entries in _BY_REGION.items()
    for number, city in (entry.split("=") for entry in entries.split())
}
