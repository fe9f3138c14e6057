"""Checks a GeoJSON file of regions against the CSV file of the same layout, with Shapely."""

import csv
import json
import sys
from collections import defaultdict

from shapely.geometry import Point, shape
from shapely.ops import unary_union
from shapely.prepared import prep


def main(regions_path, layout_path):
    with open(regions_path, encoding="utf-8") as file:
        features = json.load(file)["features"]
    with open(layout_path, encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    levels = defaultdict(dict)
    for feature in features:
        found = feature["properties"]
        assert found["name"]
        levels[found["level"]][found["id"]] = shape(feature["geometry"]), found["size"]
    assert levels
    for level, regions in levels.items():
        members = defaultdict(list)
        for row in rows:
            members[int(row[f"aggregate_{level}"])].append(row)
        assert members.keys() == regions.keys()
        for key, (region, size) in regions.items():
            assert region.is_valid and size == len(members[key])
            ground = prep(region)
            inside = sum(ground.covers(Point(float(r["x"]), float(r["y"]))) for r in members[key])
            assert inside >= 0.95 * size, (level, key, inside, size)
            if level + 1 in levels:
                parent, _ = levels[level + 1][int(members[key][0][f"aggregate_{level + 1}"])]
                assert region.difference(parent).area < 1e-6 * region.area
        shapes = [region for region, _ in regions.values()]
        assert sum(region.area for region in shapes) < 1.000001 * unary_union(shapes).area


main(*sys.argv[1:])
