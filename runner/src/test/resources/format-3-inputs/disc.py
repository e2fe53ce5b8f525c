import lambo
import numpy as np

disc = lambo.Problem("disc", lambda x: x[0] + x[1], x0=[2, 1], xl=-3,
                     gradient=lambda x: np.ones(2), cub=lambda x: [x @ x - 1],
                     jcub=lambda x: [2 * x])
