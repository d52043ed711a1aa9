name: NREL 5 MW reference
source: >-
  Jonkman, Butterfield, Musial and Scott 2009, NREL/TP-500-38060.
  Figures rounded from the tables in NREL's turbine-models 0.2.2 (BSD 3-clause licence).
rated_kw: 5000
rotor_diameter_m: 126
points:  # wind speed in m/s, power in kW, thrust coefficient
  - [3, 41, 1.132]
  - [4, 178, 0.999]
  - [5, 404, 0.918]
  - [6, 738, 0.861]
  - [7, 1187, 0.815]
  - [7.5, 1461, 0.798]
  - [8, 1771, 0.787]
  - [9, 2519, 0.786]
  - [10, 3448, 0.784]
  - [10.5, 3984, 0.773]
  - [11, 4562, 0.755]
  - [11.3, 4930, 0.745]
  - [11.4, 5000, 0.718]
  - [11.5, 5000, 0.672]
  - [11.7, 5000, 0.610]
  - [12, 5000, 0.543]
  - [13, 5000, 0.399]
  - [14, 5000, 0.311]
  - [15, 5000, 0.249]
  - [16, 5000, 0.204]
  - [18, 5000, 0.143]
  - [20, 5000, 0.107]
  - [22, 5000, 0.082]
  - [25, 5000, 0.058]
