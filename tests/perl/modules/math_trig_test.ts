import { testFailures, testOutputs } from "../run.ts";

testOutputs("Math::Trig", [
  [
    "functions",
    'use Math::Trig; say join ",", pi, tan(1), sec(1), acos(0.5), atan(1), acot(-2), sinh(1), tanh(1000), acosh(2), atanh(0.5)',
    "3.14159265358979,1.5574077246549,1.85081571768093,1.0471975511966,0.785398163397448,-0.463647609000806,1.1752011936438,1,1.31695789692482,0.549306144334055\n",
  ],
  [
    "angles wrap unless told not to",
    'use Math::Trig; say join ",", deg2rad(90), rad2deg(3 * pi), rad2deg(3 * pi, 1), deg2grad(-90)',
    "1.5707963267949,180,540,-100\n",
  ],
  [
    "coordinates",
    'use Math::Trig ":radial"; printf "%.6f ", $_ for cartesian_to_spherical(1, 2, 3), cylindrical_to_cartesian(2, 1, 5)',
    "3.741657 1.107149 0.640522 1.080605 1.682942 5.000000 ",
  ],
  [
    "great circles",
    'use Math::Trig ":great_circle"; printf "%.6f ", $_ for great_circle_distance(0, 1, 2, 0.5, 6378), great_circle_direction(0, 1, 2, 0.5), great_circle_midpoint(0, 1, 2, 0.5), great_circle_destination(0, 1, 2, 0.5)',
    "8033.198908 0.475686 0.596546 0.500756 0.475686 0.311279 0.614054 ",
  ],
]);

testFailures("Math::Trig refuses", [
  ["a pole", "use Math::Trig; say cot 0", /Division by zero/],
  [
    "a complex result",
    "use Math::Trig; say acos 2",
    /complex result of acos\(2\) is not supported/,
  ],
]);
