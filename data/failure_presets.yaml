# Published failure data, as its sources give it. `windworth.reliability.presets` turns each entry
# into `reliability.components`.

- name: Four main components (Spinato)
  origin: >-
    Weibull lives fitted to ten years of German field failures by Spinato, Tavner, van Bussel and
    Koutoulakos (IET Renewable Power Generation 3(4), 2009), with downtimes, as tabulated in
    R. Bakhshi's 2019 dissertation on LIDAR yaw correction (table 3), which takes all four to be
    sensitive to yaw error.
  lacks: >-
    The table has no repair costs, so they are 0: enter your own, or fill them in from the
    turbine's size. Its downtimes allow no waiting for a vessel.
  components:
    blade: {scale_years: 10.32, shape: 1.04, downtime_days: 7, yaw_sensitive: true}
    generator: {scale_years: 27.43, shape: 1.2, downtime_days: 3, yaw_sensitive: true}
    gearbox: {scale_years: 45.72, shape: 1.83, downtime_days: 5, yaw_sensitive: true}
    pitch: {scale_years: 4.72, shape: 1.57, downtime_days: 2, yaw_sensitive: true}

- name: Vestas V66, 1.65 MW onshore (LWK)
  origin: >-
    Failure rates and downtimes of the Vestas V66 in the LWK survey of Schleswig-Holstein, from
    table 6.1 of the OPTIMUS report D1.4, Development of energy costing model (2014). The table
    gives downtime per turbine-year, which is divided here by the failure rate.
  lacks: >-
    The table has no repair costs, so they are 0. It has no figures for the tower, and says
    nothing of wear-out or yaw error, so rates are constant and no part is yaw-sensitive.
  components:
    blade: {failures_per_year: 0.478261, downtime_hours_per_year: 25.17391}
    pitch: {failures_per_year: 0.326087, downtime_hours_per_year: 9.717391}
    mechanical_brake: {failures_per_year: 0.108696, downtime_hours_per_year: 0.543478}
    shaft_and_bearing: {failures_per_year: 0.021739, downtime_hours_per_year: 0.434783}
    gearbox: {failures_per_year: 0.543478, downtime_hours_per_year: 119.0652}
    generator: {failures_per_year: 0.347826, downtime_hours_per_year: 88.36957}
    hydraulics: {failures_per_year: 0.434783, downtime_hours_per_year: 16.58696}
    yaw_system: {failures_per_year: 0.130435, downtime_hours_per_year: 4.782609}
    wind_measurement: {failures_per_year: 0.173913, downtime_hours_per_year: 7.065217}
    controls: {failures_per_year: 0.521739, downtime_hours_per_year: 13.45652}
    sensors: {failures_per_year: 0.326087, downtime_hours_per_year: 8.565217}
    electrical: {failures_per_year: 0.717391, downtime_hours_per_year: 35.95652}
    other: {failures_per_year: 0.282609, downtime_hours_per_year: 4.695652}

- name: Offshore repair classes, 3 MW (Dinwoodie)
  origin: >-
    The five repair classes of the offshore reference farm of Dinwoodie et al. (Wind Engineering
    39(1), 2015), as tabulated by NREL's WOMBAT.
  lacks: >-
    The source has no fixed downtimes: it simulates the wait for vessels, technicians and weather.
    Downtime here is the hours of work alone, far too short unless logistics are on. Costs are
    materials only, in pounds of that time, and are not converted to the project's currency.
  currency: GBP
  components:
    manual_reset: {failures_per_year: 7.5, repair_hours: 3, technicians: 2, vessel: crew_boat, cost: 0}
    minor_repair: {failures_per_year: 3, repair_hours: 7.5, technicians: 2, vessel: crew_boat, cost: 1000}
    medium_repair: {failures_per_year: 0.275, repair_hours: 22, technicians: 3, vessel: crew_boat, cost: 18500}
    major_repair: {failures_per_year: 0.04, repair_hours: 26, technicians: 4, vessel: field_support, cost: 73500}
    major_replacement: {failures_per_year: 0.08, repair_hours: 52, technicians: 5, vessel: heavy_lift, cost: 334500}
