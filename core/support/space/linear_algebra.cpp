#include "core/support/space/linear_algebra.h"

#include <Eigen/Eigenvalues>
#include <Eigen/SVD>

#include "core/support/space/geometry.h"
#include "core/support/threads/parallel.h"

namespace strata {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
/// Lives on the stack, for the sake of the many aggregates.
using SmallSquare = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, 3, 3>;

/// The sum of a[i]' b[i].
template <class Square>
Square momentsOf(const Points& a, const Points& b) {
    const auto dimension = static_cast<Eigen::Index>(a.columns());
    Square moments = Square::Zero(dimension, dimension);
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (Eigen::Index column = 0; column < dimension; ++column) {
            addScaled({moments.col(column).data(), a.columns()}, b[i].data()[column], a[i]);
        }
    }
    return moments;
}

template <class Square>
void multiply(Points& points, const Square& turn) {
    Square turned(1, turn.cols());
    for (std::size_t i = 0; i < points.rows(); ++i) {
        Eigen::Map<Eigen::RowVectorXd> point(points[i].data(), turn.cols());
        turned.noalias() = point.lazyProduct(turn);
        point = turned;
    }
}

template <class Square>
using Svd = Eigen::JacobiSVD<Square, Eigen::NoQRPreconditioner>;

template <class Square>
Square turnBetween(const Points& centred, const Points& reference) {
    const Svd<Square> svd(momentsOf<Square>(centred, reference),
                          Eigen::ComputeFullU | Eigen::ComputeFullV);
    return svd.matrixU().lazyProduct(svd.matrixV().transpose());
}

}  // namespace

Eigenpairs symmetricEigenpairs(const Matrix<double>& matrix) {
    const auto size = static_cast<Eigen::Index>(matrix.rows());
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(
        Eigen::Map<const Eigen::MatrixXd>(matrix.values().data(), size, size));
    Eigenpairs pairs{{solver.eigenvalues().begin(), solver.eigenvalues().end()},
                     {matrix.rows(), matrix.rows()}};
    Eigen::Map<RowMajor>(pairs.vectors.values().data(), size, size) = solver.eigenvectors();
    return pairs;
}

void turnToPrincipalAxes(Points& points) {
    centre(points);
    const Svd<Eigen::MatrixXd> svd(momentsOf<Eigen::MatrixXd>(points, points), Eigen::ComputeFullU);
    multiply(points, svd.matrixU());
}

void turnToMatch(Points& points, const Points& reference) {
    if (points.empty()) return;
    centre(points);
    if (points.columns() <= 3) {
        multiply(points, turnBetween<SmallSquare>(points, reference));
    } else {
        multiply(points, turnBetween<Eigen::MatrixXd>(points, reference));
    }
    for (std::size_t axis = 0; axis < points.columns(); ++axis) {
        const double mean = meanAlong(reference, axis);
        for (std::size_t i = 0; i < points.rows(); ++i) points[i][axis] += mean;
    }
}

RigidMotion motionToMatch(Points points, const Points& reference) {
    RigidMotion motion{{}, {points.columns(), points.columns()}, {}};
    for (std::size_t axis = 0; axis < points.columns(); ++axis) {
        motion.from.push_back(meanAlong(points, axis));
        motion.to.push_back(meanAlong(reference, axis));
    }
    centre(points);
    const auto turn = turnBetween<Eigen::MatrixXd>(points, reference);
    Eigen::Map<RowMajor>(motion.turn.values().data(), turn.rows(), turn.cols()) = turn;
    return motion;
}

void RigidMotion::apply(Points& points, double factor) const {
    parallelBlocks(points.rows(), defaultBlockSize, [&](std::size_t begin, std::size_t end) {
        std::vector<double> moved;
        for (std::size_t i = begin; i < end; ++i) {
            moved = to;
            for (std::size_t axis = 0; axis < from.size(); ++axis)
                addScaled(moved, factor * (points[i][axis] - from[axis]), turn[axis]);
            copyPoint(moved, points[i]);
        }
    });
}

}  // namespace strata
