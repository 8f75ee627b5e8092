// Validates PDFs as PDF/A-3a with veraPDF's library, and exits with 1 if a rule fails. See check-pdfa.

import java.io.File;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;

public class CheckPdfa {
    public static void main(String[] files) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var vera = Foundries.defaultInstance();
        var flavour = PDFAFlavour.PDFA_3_A;
        var valid = true;
        for (var file : files) {
            try (var parser = vera.createParser(new File(file), flavour)) {
                var result = vera.createValidator(flavour, false).validate(parser);
                var outcome = result.isCompliant() ? "passes" : "FAILS";
                System.out.printf("%s: %s PDF/A-3a (%d checks)%n", file, outcome, result.getTotalAssertions());
                result.getTestAssertions().stream().limit(20).forEach(failed -> System.out.printf(
                    "  %s: %s%n    at %s%n", failed.getRuleId().getClause(), failed.getMessage(),
                    failed.getLocation().getContext()));
                valid &= result.isCompliant();
            }
        }
        System.exit(valid ? 0 : 1);
    }
}
