package io.lambo.runner.python;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.EvaluationLimit;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.solvers.scripts.SearchCalls;
import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.workflow.inputs.LibsvmFiles;
import io.lambo.runner.workflow.inputs.PlugInJars;
import io.lambo.runner.workflow.inputs.SifLocation;
import io.lambo.solver.Formulation;
import io.lambo.solver.Lambo;
import io.lambo.solver.Options;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/**
 * The problem instance behind Python's {@code lambo.problem}. It answers the protocol messages that
 * a script solver would send, but counts and limits nothing.
 */
public final class OpenProblem {
  private final Formulation formulation;
  private final Options options;
  private final long usualBudget;

  /**
   * Opens one instance of a problem.
   *
   * @param name the problem's name
   * @param given settings by their keys, such as the size and the form
   * @param jars the plug-in jars that may define the problem
   */
  public OpenProblem(String name, Map<String, String> given, List<String> jars) {
    Settings settings = new Settings().set(Setting.PROBLEMS, name, "the problem");
    given.forEach((key, value) -> settings.set(Setting.named(key), value, key));
    Session session = new CommandSession(null);
    PlugInJars plugIns = new PlugInJars(jars, session);
    Catalog catalog =
        new Catalog(
                PlugIns.loader(plugIns.paths(), OpenProblem.class.getClassLoader()),
                SifLocation.folder(settings, session))
            .with(LibsvmFiles.of(settings, session));
    List<RunKey> keys = settings.instances(catalog, note -> {});
    if (keys.size() != 1) {
      throw new BadInput(
          "this names " + keys.size() + " instances; give one problem, size and form");
    }
    Instance instance = new Instance(keys.get(0), settings.conditions(), catalog);
    formulation = instance.formulation(instance.objective("values"), true);
    options = instance.options();
    usualBudget = EvaluationLimit.usual(keys.get(0).n());
  }

  /** Returns the messages with which a run begins: start, about and bounds. */
  public byte[] describe() {
    // A solver that loops up to its budget must come to an end here too.
    return exchange(new byte[0], usualBudget, SearchCalls::describeProblem);
  }

  /** Returns the message that answers a call. */
  public synchronized byte[] answer(byte[] message) {
    return exchange(message, Long.MAX_VALUE, calls -> calls.answer(calls.receive()));
  }

  /**
   * Handles one exchange of messages, and returns the bytes to send. A {@code Search} is valid only
   * during a run, so each exchange is a run of its own.
   */
  private byte[] exchange(byte[] received, long budget, Threads.IoConsumer<SearchCalls> work) {
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    Channel channel = new Channel(new ByteArrayInputStream(received), sent, null);
    Solver once =
        new Solver() {
          @Override
          public String name() {
            return "python";
          }

          @Override
          public void minimize(Search search) {
            try {
              work.accept(new SearchCalls(channel, search));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        };
    Lambo.minimize(formulation, once, options, new AbsentReferee(budget));
    return sent.toByteArray();
  }
}
