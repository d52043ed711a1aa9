"""The wake models written the slow and obvious way, in metres."""

import math


def lens_share(radius, wake_radius, apart):
    if apart >= radius + wake_radius:
        return 0.0
    if apart <= wake_radius - radius:
        return 1.0
    small = math.acos((apart**2 + radius**2 - wake_radius**2) / (2 * apart * radius))
    large = math.acos((apart**2 + wake_radius**2 - radius**2) / (2 * apart * wake_radius))
    area = radius**2 * small + wake_radius**2 * large - apart * radius * math.sin(small)
    return area / (math.pi * radius**2)


def speeds(points, diameter, thrust, model, k, direction, free, stopped=()):
    east, north = -math.sin(math.radians(direction)), -math.cos(math.radians(direction))
    found = {}
    for j in sorted(range(len(points)), key=lambda j: points[j][0] * east + points[j][1] * north):
        deficits = []
        for i, own in found.items():
            dx, dy = points[j][0] - points[i][0], points[j][1] - points[i][1]
            x, y, ct = dx * east + dy * north, abs(dx * north - dy * east), thrust(own)
            if i in stopped or x < 1e-6:
                continue
            if model == "jensen":
                radius, wake = diameter / 2, diameter / 2 + k * x
                share = (1 - math.sqrt(1 - min(ct, 1))) * (radius / wake) ** 2
                deficits.append(free * share * lens_share(radius, wake, y))
            else:
                root = math.sqrt(1 - min(ct, 0.899))
                sigma = k * x + 0.2 * math.sqrt((1 + root) / (2 * root)) * diameter
                centre = 1 - math.sqrt(1 - min(1, ct * diameter**2 / (8 * sigma**2)))
                deficits.append(own * centre * math.exp(-(y**2) / (2 * sigma**2)))
        found[j] = max(free - (math.hypot(*deficits) if model == "jensen" else sum(deficits)), 0)
    return [found[j] for j in range(len(points))]
