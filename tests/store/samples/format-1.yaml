format: 1
name: Saved sample
description: Synthetic data. A project as version 0.1 writes it.
currency: EUR
site:
  wind: {file: synthetic-mast.csv, height_m: 80}
  shear_exponent: 0.12
  yearly_speed_variation: 0.03
turbine: {model: generic-4.2mw, hub_height_m: 110}
farm:
  turbines: 6
  layout: {grid: {columns: 3, spacing_diameters: 6}}
  wake: {model: jensen, expansion: 0.05}
yaw:
  error: {distribution: weibull, mean_deg: 6, shape: 1.3, max_deg: 30}
  corrected_deg: 1
  regression_years: 2
reliability:
  components:
    gearbox: {scale_years: 20, shape: 1.8, downtime_days: 5, cost: 400000, yaw_sensitive: true}
    reset: {failures_per_year: 2, downtime_days: 0.2, cost: 500}
losses: {availability: 0.02, electrical: 0.02, ageing: 0.003}
grid: {export_cap_mw: 24}
finance:
  life_years: 20
  discount_rate: 0.07
  inflation: 0.02
  price_per_mwh: 70
  price_steps:
    - {kind: tariff, first_year: 1, last_year: 5, price_per_mwh: 90}
  capex_per_mw: 1600000
  opex_per_mw_year: 40000
  decommissioning_per_mw: 50000
  tax_rate: 0.25
  depreciation_years: 10
  debt: {fraction: 0.6, rate: 0.05, years: 12}
uncertainty:
  finance.capex_per_mw: {distribution: triangular, low: 1500000, mode: 1600000, high: 1900000}
measures:
  lidar: {devices: 1, stay_weeks: 6, dispatch: round_robin, price: 100000, life_years: 10}
sensitivity:
  result: lcoe
  ranges:
    finance.opex_per_mw_year: {low: 30000, high: 50000}
simulation: {paths: 20, seed: 42}
