source: >-
  OPTIMUS deliverable D1.4, Development of energy costing model, 2014, chapter 7. Euros, for one
  Vestas V66.

# The report's cost matrix (section 7.8) as a project. It values only the monitoring, so the wind,
# the curve and the farm's own costs are placeholders: they are the same in both arms and cancel.
project:
  name: OPTIMUS condition monitoring
  currency: EUR
  site:
    wind: {constant_ms: 10, height_m: 67}
  turbine:
    hub_height_m: 67
    rated_kw: 1600
    curve:  # 60% of 1,600 kW, as in table 7.1
      - {speed_ms: 4, power_kw: 960}
      - {speed_ms: 25, power_kw: 960}
  farm: {turbines: 1}
  losses: {availability: 0.0382}  # table 6.1: 334 h a year
  finance: {life_years: 20, discount_rate: 0.05, price_per_mwh: 83, capex_per_mw: 1000000, opex_per_mw_year: 60000}
  measures:
    condition_monitoring:
      investment: {general: 66600, tower: 7051.962, nacelle: 8900.906, blades: 35151.94}
      operation_per_year: {general: 21000}  # 1,750 a month
      upkeep_per_year: {general: 2500}
      maintenance_saved_per_year: {general: 2026.087, tower: 900, nacelle: 29367.93, blades: 7178.261}
      energy_regained_mwh_per_year: {general: 1.80313, nacelle: 113.2132, blades: 9.66678}
  simulation: {paths: 2}

loan: {rate: 0.06, years: 10}
payback: [4, 6]  # years, at every rate that the report charts

# The report prints no totals. These are the sums of its matrix, and its formulas of section 7.7:
# `cash` and `loan` by the closed one, `year_start` by its sum with the exponent t - 1.
investment: 117704.81
yearly_benefit: 26320.98
loan_payment: 15992.31
rates:
  0.01: {cash: 357271.76, loan: 323508.51, year_start: 362021.53}
  0.05: {cash: 210312.73, loan: 204529.15, year_start: 226713.61}
