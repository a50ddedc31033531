package pins.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Halves a step, and compares the fall of the error against a closed form with the theory's. */
class HjbOrderTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0} {1}: order {4}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wave.h   | TYPE_SCHEME=LF TYPE_RK=RK1                    | ND=40  | ND=80   | 1
          wave.h   | TYPE_SCHEME=ENO2 TYPE_RK=RK2                  | ND=40  | ND=80   | 2
          wave.h   | TYPE_SCHEME=ENO2 TYPE_RK=RK3 MESH=0           | ND=40  | ND=80   | 2
          wave.h   | TYPE_SCHEME=WENO5 TYPE_RK=RK3 DT=0.0005       | ND=20  | ND=40   | 5
          wave.h   | TYPE_SCHEME=ENO2 PERIODIC=0                   | ND=40  | ND=80   | 2
          wave.h   | TYPE_SCHEME=LF PERIODIC=[0,1] BOUNDARY=2      | ND=40  | ND=80   | 1
          wave.h   | METHOD=MSL TYPE_RK=RK1_EULER                  | ND=48  | ND=96   | 1
          wave.h   | METHOD=MSL PERIODIC=0 MESH=0                  | ND=48  | ND=96   | 1
          wave.h   | METHOD=MSL PERIODIC=[0,1] BOUNDARY=2          | ND=48  | ND=96   | 1
          growth.h | TYPE_RK=RK1                                   | DT=0.02 | DT=0.01 | 1
          growth.h | TYPE_RK=RK2                                   | DT=0.02 | DT=0.01 | 2
          growth.h | TYPE_RK=RK3                                   | DT=0.02 | DT=0.01 | 3
          growth.h | METHOD=MSL TYPE_RK=RK1_EULER                  | DT=0.02 | DT=0.01 | 1
          growth.h | METHOD=MSL TYPE_RK=RK2_HEUN                   | DT=0.02 | DT=0.01 | 2
          growth.h | METHOD=MSL TYPE_RK=RK2_PM                     | DT=0.02 | DT=0.01 | 2
          growth.h | METHOD=MSL DT=0.5          | P_INTERMEDIATE=20 | P_INTERMEDIATE=40 | 2
          heat.h   | ND=4000                                       | DT=0.04 | DT=0.02 | 1
          steady.h | TYPE_SCHEME=LF TYPE_RK=RK1                    | ND=60  | ND=120  | 1
          steady.h | METHOD=MSL TYPE_SCHEME=STA                    | ND=60  | ND=120  | 1
          steady.h | METHOD=MSL TYPE_STA_LOOP=SPECIAL              | ND=60  | ND=120  | 1
          """)
  void errorFallsAtTheOrderOfTheScheme(
      String input, String settings, String coarse, String fine, int order) {
    HjbRun run = new HjbRun(folder);
    double before = run.of(input, settings + " " + coarse).succeeded().number("error_l1");
    double after = run.of(input, settings + " " + fine).succeeded().number("error_l1");

    assertThat(Math.log(before / after) / Math.log(2)).isCloseTo(order, within(0.1 * order + 0.05));
  }
}
