"""ACI 318-19 chapter 17, for normal-weight concrete. N, mm, MPa.

The constants are those of the inch-pound edition, since the metric ones are rounded. The factors
for edges, uneven load and narrow members are the same as in EN 1992-4, and stand there.
"""

import math

from cbfem.quantities import INCH, KSI, POUND, PSI

PHI_PRY_OUT = 0.70
PHI_REINFORCEMENT = 0.75
PHI_LUG = 0.65

DUCTILE_ELONGATION = 0.14
GROUT_PAD_FACTOR = 0.8
"""17.7.1.2.1."""
SUSTAINED_BOND_FACTOR = 0.55
"""17.5.2.2."""
PARALLEL_SHEAR_FACTOR = 2.0
"""17.7.2.1(c)."""
LUG_EMBEDMENT_RATIO = 2.5
"""17.11.1.1.8."""
LEAST_ANCHORS_WITH_LUG = 4

MIN_HOOK_LENGTH = 3.0
MAX_HOOK_LENGTH = 4.5
"""In diameters."""


def psi_c_pull_out(cracked: bool) -> float:
    """17.6.3.3."""
    return 1.0 if cracked else 1.4


def hook_pull_out(f_c: float, e_h: float, d: float, cracked: bool) -> float:
    """N_pn of a J- or L-bolt in N, 17.6.3. `e_h` runs from the shank's inner face to the tip."""
    return psi_c_pull_out(cracked) * 0.9 * f_c * min(e_h, MAX_HOOK_LENGTH * d) * d


def effective_lug_depth(h_sl: float, t_sl: float) -> float:
    """h_ef,sl of an unstiffened lug in mm, 17.11.2.1."""
    return min(h_sl, 2 * t_sl)


def basic_lug_breakout(f_c: float, c_1: float) -> float:
    """V_b in N, 17.11.3.1 with 17.7.2.2.1(b), by the metric edition."""
    return 3.7 * math.sqrt(f_c) * math.pow(c_1, 1.5)


def lug_breakout_area(width: float, b: float, h_ef_sl: float, c_1: float, h: float) -> float:
    """A_Vc in mm², 17.11.3.1: the body on the side face, less the lug of width `b` itself."""
    return max(0.0, width * min(h, h_ef_sl + 1.5 * c_1) - b * h_ef_sl)


def psi_c_shear(cracked: bool, edge_bars_in_stirrups: bool, edge_bar: bool = False) -> float:
    """The effect of cracking on breakout in shear, 17.7.2.5.1."""
    if edge_bars_in_stirrups or not cracked:
        return 1.4
    return 1.2 if edge_bar else 1.0


def concrete_strength(f_c: float, post_installed: bool) -> float:
    """f'c as far as it counts, 17.3.1."""
    return min(f_c, (8 if post_installed else 10) * KSI)


def phi_steel(ductile: bool) -> tuple[float, float]:
    """In tension and in shear, 17.5.3(a)."""
    return (0.75, 0.65) if ductile else (0.65, 0.60)


def phi_tension(category: int | None, supplementary: bool) -> float:
    """Of the concrete modes in tension, 17.5.3(b). A cast-in anchor has no category.

    Pull-out takes no help from supplementary bars.
    """
    if supplementary:
        return {None: 0.75, 1: 0.75, 2: 0.65, 3: 0.55}[category]
    return {None: 0.70, 1: 0.65, 2: 0.55, 3: 0.45}[category]


def phi_shear(supplementary: bool) -> float:
    """Of breakout in shear, 17.5.3(b)."""
    return 0.75 if supplementary else 0.70


def steel_strength(f_ya: float, f_u: float) -> float:
    """f_uta, 17.6.1.2."""
    return min(f_u, 1.9 * f_ya, 125 * KSI)


def steel_in_shear(A_se: float, f_uta: float) -> float:
    """V_sa of a threaded anchor, 17.7.1.2(b)."""
    return 0.6 * A_se * f_uta


def _root(f_c: float) -> float:
    return math.sqrt(f_c / PSI)


def breakout_constants(h_ef: float, post_installed: bool, headed: bool) -> tuple[float, float]:
    """k_c and the power of h_ef, 17.6.2.2.

    A cast-in head from 11 to 25 in deep may take the second pair, which is higher from 11.4 in.
    """
    if headed and 1.5**6 < h_ef / INCH <= 25:
        return 16, 5 / 3
    return (17 if post_installed else 24), 1.5


def basic_breakout(f_c: float, h_ef: float, k_c: float, power: float) -> float:
    """N_b, 17.6.2.2."""
    return k_c * _root(f_c) * math.pow(h_ef / INCH, power) * POUND


def psi_c_tension(cracked: bool, post_installed: bool) -> float:
    """The effect of cracking on breakout in tension, 17.6.2.5."""
    if cracked:
        return 1.0
    return 1.4 if post_installed else 1.25


def critical_edge_distance(h_ef: float, bonded: bool) -> float:
    """c_ac where no approval gives it, 17.9.5."""
    return (2 if bonded else 4) * h_ef


def psi_cp(c_min: float, reach: float, c_ac: float) -> float:
    """Splitting by a post-installed anchor in uncracked concrete, 17.6.2.6 and 17.6.5.5.

    `reach` is 1.5 h_ef for breakout, and c_Na for bond.
    """
    return min(1.0, max(c_min, reach) / c_ac)


def hexagon_bearing_area(flats: float, d: float) -> float:
    """A_brg of a nut or a head that is `flats` wide."""
    return math.sqrt(3) / 2 * flats**2 - math.pi * d**2 / 4


def head_pull_out(f_c: float, A_brg: float, cracked: bool) -> float:
    """N_pn of a headed anchor, 17.6.3."""
    return psi_c_pull_out(cracked) * 8 * A_brg * f_c


def blow_out_applies(c_1: float, h_ef: float) -> bool:
    """17.6.4.1."""
    return h_ef > 2.5 * c_1


def basic_blow_out(f_c: float, c_1: float, A_brg: float) -> float:
    """N_sb, 17.6.4.1."""
    return 160 * c_1 * math.sqrt(A_brg) / INCH**2 * _root(f_c) * POUND


def blow_out_corner_factor(c_1: float, c_2: float) -> float:
    """Of a single anchor, 17.6.4.1.1."""
    return (1 + min(max(c_2 / c_1, 1.0), 3.0)) / 4


def blow_out_row_factor(c_1: float, s: float) -> float:
    """Of a row whose outer anchors are `s` apart, 17.6.4.2."""
    return 1 + s / (6 * c_1)


def basic_bond(tau: float, d: float, h_ef: float) -> float:
    """N_ba, 17.6.5.2."""
    return tau * math.pi * d * h_ef


def bond_reach(d: float, tau_uncracked: float) -> float:
    """c_Na, 17.6.5.1.2."""
    return 10 * d * math.sqrt(tau_uncracked / (1100 * PSI))


def largest_shear_breakout(f_c: float, c_1: float) -> float:
    """V_b by 17.7.2.2.1(b), which is also that of a lug."""
    return 9 * _root(f_c) * math.pow(c_1 / INCH, 1.5) * POUND


def basic_shear_breakout(f_c: float, c_1: float, d: float, h_ef: float) -> float:
    """V_b of an anchor, 17.7.2.2.1."""
    by_anchor = 7 * math.pow(min(h_ef / d, 8), 0.2) * math.sqrt(d / INCH)
    return min(1.0, by_anchor / 9) * largest_shear_breakout(f_c, c_1)


def oblique_shear_use(towards: float, along: float, straight: float, psi_ed: float) -> float:
    """Demand over strength, where `straight` is the strength towards the edge without psi_ed.

    17.7.2.1 checks the two components apart. Their root sum of squares is on the safe side of it.
    """
    return math.hypot(towards / psi_ed, along / PARALLEL_SHEAR_FACTOR) / straight


def k_cp(h_ef: float) -> float:
    """The pry-out factor, 17.7.3.1."""
    return 1.0 if h_ef < 2.5 * INCH else 2.0


def interaction(tension_use: float, shear_use: float) -> float:
    """17.8.3, scaled to a limit of 1. Where 17.8.2 waives it, it cannot fail on its own."""
    return (tension_use + shear_use) / 1.2


def bar_strength(f_y: float) -> float:
    """Of anchor reinforcement, as far as it counts, Table 20.2.2.4(a)."""
    return min(f_y, 80 * KSI)


def development_length(
    f_c: float, f_y: float, d_b: float, hooked: bool, cast_below: float = 0.0
) -> float:
    """l_dh by 25.4.3.1 or l_d by 25.4.2.3, of uncoated bars with ample cover and spacing.

    `cast_below` is the depth of concrete under a horizontal bar.
    """
    size, root = d_b / INCH, min(_root(f_c), 100.0)
    if hooked:
        psi_c = min(1.0, f_c / (15 * KSI) + 0.6)
        return INCH * max(f_y / PSI * psi_c / (55 * root) * math.pow(size, 1.5), 8 * size, 6.0)
    psi_g = 1.0 if f_y < 61 * KSI else 1.15 if f_y < 81 * KSI else 1.3
    psi_t = 1.3 if cast_below / INCH > 12.01 else 1.0
    return INCH * max(f_y / PSI * psi_t * psi_g / ((25 if size < 0.8 else 20) * root) * size, 12.0)


def lug_bearing_stress(f_c: float, psi_brg: float) -> float:
    """V_brg,sl over A_ef,sl, 17.11.2.1."""
    return 1.7 * f_c * psi_brg


def psi_lug_bearing(axial: float, plate_area: float, f_c: float, anchors_strength: float) -> float:
    """17.11.2.2. `axial` is positive in tension, and `anchors_strength` is n N_sa."""
    if axial > 0:
        return max(0.0, 1 - axial / anchors_strength)
    return min(2.0, 1 - 4 * axial / (plate_area * f_c))


def welded_anchor_share(d: float, n: int, A_ef: float) -> float:
    """Of a lug's shear, on each of n anchors that are welded to the plate, R17.11.1.1.3."""
    return 2 * d**2 / (A_ef + 2 * n * d**2)
