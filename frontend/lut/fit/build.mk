EXAMPLES += frontend/lut/fit/examples frontend/lut/fit/measurements
