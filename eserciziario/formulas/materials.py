"""Strengths and strains of concrete and reinforcing steel (NTC 2018)."""

from eserciziario.formula import Formula

f_cd = Formula(
    "f_cd = 0.85 * f_ck / 1.5",
    "MPa",
    "resistenza di progetto a compressione del calcestruzzo",
    clause="NTC 2018 § 4.1.2.1.1.1",
)
f_ctm = Formula(
    "f_ctm = 0.3 * f_ck**(2/3) if f_ck <= 50*MPa else 2.12 * log(1 + (f_ck + 8) / 10)",
    "MPa",
    "resistenza media a trazione del calcestruzzo",
    clause="NTC 2018 § 11.2.10.2",
    empirical=True,
)
eps_cu = Formula(
    "eps_cu = 3.5*permille if f_ck <= 50*MPa else 0.0026 + 0.035 * ((90 - f_ck) / 100)**4",
    "‰",
    "deformazione ultima del calcestruzzo",
    clause="NTC 2018 § 4.1.2.1.2.1",
    empirical=True,
)
f_yd = Formula(
    "f_yd = f_yk / 1.15",
    "MPa",
    "resistenza di progetto dell'acciaio",
    clause="NTC 2018 § 4.1.2.1.1.3",
)
eps_yd = Formula("eps_yd = f_yd / E_s", "‰", "deformazione di snervamento dell'acciaio")
