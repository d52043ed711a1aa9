source: >-
  K. P. B. Sathler, Assessment of Operational Losses as a Mean for Decision Making and Risk
  Assessment in Wind Energy Assets, PhD thesis, University of Strathclyde, 2023. Pounds, per MW.

# By discount rate. `years` is [critical, breakeven], with null where the table has a dash.
# `share` is the Monte Carlo's share of draws with NPV above 0, `drawn_lcoe` its [low, mean, high].
rates:
  0.06:  # tables 5-4 and 5-5
    reference: {npv: 501609.17, lcoe: 98.93, years: [null, 15], share: 0.65986, drawn_lcoe: [73.81, 99.08, 124.34]}
    A: {npv: 19773.91, lcoe: 110.89, years: [10, 18], share: 0.50332, drawn_lcoe: [81.64, 111.14, 140.65]}
    B: {npv: 298076.55, lcoe: 103.64, years: [20, 16], share: 0.59954, drawn_lcoe: [77.33, 103.79, 130.26]}
    C: {npv: 349487.39, lcoe: 102.41, years: [null, 15], share: 0.61316, drawn_lcoe: [76.44, 102.62, 128.81]}
    A+B: {npv: -183758.72, lcoe: 116.34, years: [8, null], share: 0.43399, drawn_lcoe: [85.52, 116.63, 147.74]}
    A+C: {npv: -124287.95, lcoe: 114.69, years: [9, null], share: 0.45415, drawn_lcoe: [84.46, 115.04, 145.61]}
    B+C: {npv: 157326.81, lcoe: 107.16, years: [12, 17], share: 0.55164, drawn_lcoe: [80.02, 107.43, 134.84]}
    A+B+C: {npv: -316448.53, lcoe: 120.19, years: [7, null], share: 0.38728, drawn_lcoe: [88.36, 120.49, 152.62]}
  0.04:  # tables A-1 and A-3
    reference: {npv: 1084481.25, lcoe: 88.65, years: [null, 13], share: 0.7771}
    A: {npv: 459592.91, lcoe: 101.43, years: [15, 14], share: 0.6236}
    B: {npv: 823880.50, lcoe: 93.22, years: [null, 13], share: 0.7301}
    C: {npv: 887195.71, lcoe: 92.07, years: [null, 13], share: 0.7503}
    A+B: {npv: 198992.16, lcoe: 106.85, years: [12, 16], share: 0.5534}
    A+C: {npv: 273207.45, lcoe: 105.25, years: [13, 15], share: 0.5776}
    B+C: {npv: 641849.25, lcoe: 96.71, years: [20, 14], share: 0.6835}
    A+B+C: {npv: 27861.00, lcoe: 110.74, years: [11, 17], share: 0.5082}
  0.08:  # tables A-2 and A-4
    reference: {npv: 42534.77, lcoe: 110.16, years: [null, 19], share: 0.5054}
    A: {npv: -333762.53, lcoe: 121.37, years: [1, null], share: 0.3719}
    B: {npv: -118490.43, lcoe: 114.99, years: [3, 20], share: 0.4536}
    C: {npv: -76267.28, lcoe: 113.69, years: [4, 20], share: 0.4787}
    A+B: {npv: -494787.73, lcoe: 126.84, years: [null, null], share: 0.3110}
    A+C: {npv: -446541.55, lcoe: 125.15, years: [null, null], share: 0.3247}
    B+C: {npv: -228721.84, lcoe: 118.55, years: [2, 20], share: 0.4060}
    A+B+C: {npv: -598996.11, lcoe: 130.65, years: [null, null], share: 0.2628}

monitoring:  # tables 6-1 and 6-2
  reference: {npv: 528111.41, lcoe: 98.51}
  A: {npv: 187419.69, lcoe: 106.76}
  B: {npv: 366163.78, lcoe: 102.13}
  C: {npv: 406653.35, lcoe: 101.20}
  A+B: {npv: 25472.06, lcoe: 110.75}
  A+C: {npv: 68857.27, lcoe: 109.65}
  B+C: {npv: 251715.35, lcoe: 104.86}
  A+B+C: {npv: -86080.74, lcoe: 113.67}

overplanting_lcoe_drop_percent: 0.5  # section 6.3

multivariate_lcoe:  # table 6-6
  neither: 112.87
  monitoring: 107.29
  overplanting: 107.32
  both: 102.90

maintenance_cut_npv: [201866.34, 166185.73, 126188.59]  # table 6-3: cuts of 0, 25 and 50%
