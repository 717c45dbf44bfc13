import java.util.List;
import org.cmebounds.api.CmeBounds;
import org.cmebounds.api.Options;
import org.cmebounds.model.ModelReader;

public class Mean {
  public static void main(String[] arguments) {
    var network = ModelReader.create().parse("-> X; 1\n2 X -> ; X*(X - 1)");
    var result = CmeBounds.create().moments(network, List.of("X"), Options.defaults());
    var mean = result.bounds().get(0).interval();
    System.out.println(result.guarantee() + " " + mean.lower() + " " + mean.upper());
  }
}
