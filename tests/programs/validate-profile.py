"""Holds YAML files against a JSON Schema, as an editor would: SCHEMA FILE..."""

import json
import sys

import jsonschema
import yaml


def as_json(value):
    """JSON has only text for keys, bytes and dates."""
    if isinstance(value, dict):
        return {str(key): as_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return [as_json(item) for item in value]
    return value if value is None or isinstance(value, (str, int, float)) else str(value)


with open(sys.argv[1], encoding="utf-8") as file:
    schema = json.load(file)
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
status = 0
for path in sys.argv[2:]:
    with open(path, "rb") as file:
        profile = as_json(yaml.load(file, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
    for error in validator.iter_errors(profile):
        print(f"{path}: {'/'.join(map(str, error.absolute_path))}: {error.message}")
        status = 1
sys.exit(status)
