source: >-
  NREL's System Advisor Model, Single Owner, run through PySAM 7.1.1 on the project below.
  benchmarks/finance.py holds the SAM inputs. US dollars.

project:
  name: Finance reference case
  site:
    wind: {weibull: {scale_ms: 9.027, shape: 2}, height_m: 110}
  turbine: {model: generic-4.2mw, hub_height_m: 110}
  farm: {turbines: 50, gross_energy_mwh: 796505.3046}
  losses: {availability: 0.03, performance: 0.06, electrical: 0.02}
  finance:
    life_years: 20
    discount_rate: 0.071
    inflation: 0.02
    price_per_mwh: 55
    capex_per_mw: 1400000
    opex_per_mw_year: 40000
    tax_rate: 0.25
    depreciation_years: 20
    debt: {fraction: 0.6, rate: 0.05, years: 15}
  simulation: {paths: 2}

with_debt: {npv: 12314449, irr_percent: 8.2641, min_dscr: 1.6512}
without_debt: {npv: -23715510, irr_percent: 6.0158}
equity: 117600000

# With debt: each line in the first year, the last of the loan and the last of the life, and its sum
# over years 1 to 20.
lines:
  revenue: {1: 39145065.63, 15: 39145065.63, 20: 39145065.63, sum: 782901312.60}
  opex: {1: 8400000.00, 15: 11083621.61, 20: 12237213.85, sum: 204097906.31}
  depreciation: {1: 14700000.00, 15: 14700000.00, 20: 14700000.00, sum: 294000000.00}
  interest: {1: 8820000.00, 15: 809275.22, 20: 0.00, sum: 78521693.03}
  principal: {1: 8174779.53, 15: 16185504.32, 20: 0.00, sum: 176400000.01}
  tax: {1: 1806266.41, 15: 3138042.20, 20: 3051962.95, sum: 51570428.34}
  cash_flow: {1: 11944019.69, 15: 7928622.29, 20: 23855888.84, sum: 272311284.96}
